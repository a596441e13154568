import { NamedLink, type PageProps, useNamedMutation } from "react-layers";

export default function Tasks({ data }: PageProps<"tasks">) {
  const add = useNamedMutation("tasks.add");
  return (
    <>
      <ul>
        {data.map(({ id, title, done }) => (
          <li key={id}>
            <NamedLink routeName="task" params={{ id }}>
              {title}
            </NamedLink>
            {done && " (done)"}
          </li>
        ))}
      </ul>
      <form {...add.form}>
        <input {...add.field("title")} aria-label="Title" />
        {add.issues.title && <p role="alert">{add.issues.title}</p>}
        <button>Add</button>
      </form>
    </>
  );
}
