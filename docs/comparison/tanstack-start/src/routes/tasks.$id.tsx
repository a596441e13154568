import { createFileRoute, useRouter } from "@tanstack/react-router";
import { useServerFn } from "@tanstack/react-start";
import { startTransition, useActionState, useOptimistic } from "react";
import { getTask, removeTask, toggleTask } from "../tasks.functions";

export const Route = createFileRoute("/tasks/$id")({
  loader: ({ params }) => getTask({ data: params.id }),
  component: Task,
});

function Task() {
  const { task, isOwner } = Route.useLoaderData();
  const router = useRouter();
  const save = useServerFn(toggleTask);
  const remove = useServerFn(removeTask);
  const [done, showDone] = useOptimistic(task.done);
  const [failed, toggle] = useActionState(async () => {
    showDone(!done);
    try {
      await save({ data: { id: task.id, done: !done } });
      await router.invalidate({ sync: true });
    } catch {
      return true;
    }
  }, undefined);
  return (
    <>
      <h1>{task.title}</h1>
      <button onClick={() => startTransition(toggle)}>{done ? "Done" : "Open"}</button>
      {failed && <p role="alert">Not saved</p>}
      {isOwner && <button onClick={() => remove({ data: task.id })}>Delete</button>}
    </>
  );
}
