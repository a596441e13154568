import { namedQuery, type PageProps, useCan, useNamedMutation } from "react-layers";

export default function Task({ data, params }: PageProps<"task">) {
  const toggle = useNamedMutation("task.toggle", {
    optimistic: (edit, done) => edit(namedQuery("task"), [params], (task) => void (task.done = done)),
  });
  const remove = useNamedMutation("task.remove");
  return (
    <>
      <h1>{data.title}</h1>
      <button onClick={() => toggle.run(!data.done)}>{data.done ? "Done" : "Open"}</button>
      {toggle.status === "REJECTED" && <p role="alert">Not saved</p>}
      {useCan("task.remove") && <button onClick={() => remove.run()}>Delete</button>}
    </>
  );
}
