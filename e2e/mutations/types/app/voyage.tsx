import { type PageProps, useCan, useNamedMutation } from "react-layers";

export default function Voyage({ data }: PageProps<"voyage">) {
  const rename = useNamedMutation("voyage.rename");
  const remove = useNamedMutation("voyage.remove");
  const canRemove = useCan("voyage.remove");
  return (
    <>
      <form {...rename.form}>
        <input {...rename.field("title", data.title)} /> {rename.issues.title}
        <button disabled={rename.status === "PENDING"}>Rename</button>
      </form>
      {canRemove && <button onClick={() => remove.run()}>Remove</button>}
    </>
  );
}
