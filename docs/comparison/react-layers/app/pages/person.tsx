import type { PageProps } from "react-layers";
import { rename } from "../queries";

export default function Person({ data }: PageProps<"person">) {
  const [run, { status }] = rename.useMutation();
  return (
    <form action={(form) => void run(data.id, String(form.get("name")))}>
      <h1>{data.name}</h1>
      <input name="name" aria-label="Name" />
      <button>Rename</button>
      {status === "REJECTED" && <p role="alert">Not saved</p>}
    </form>
  );
}
