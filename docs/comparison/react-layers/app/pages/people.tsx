import { NamedLink, type PageProps } from "react-layers";

export default function People({ data }: PageProps<"people">) {
  return (
    <ul>
      {data.map(({ id, name }) => (
        <li key={id}>
          <NamedLink routeName="person" params={{ id }}>
            {name}
          </NamedLink>
        </li>
      ))}
    </ul>
  );
}
