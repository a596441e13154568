import type { PageProps } from "react-layers";

export default function Admin({ data }: PageProps<"admin">) {
  return <h1>Visits: {data.visits}</h1>;
}
