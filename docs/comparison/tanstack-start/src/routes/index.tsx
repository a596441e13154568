import { createFileRoute, Link } from "@tanstack/react-router";
import { useServerFn } from "@tanstack/react-start";
import type { SubmitEvent } from "react";
import { z } from "zod";
import { addTask, listTasks } from "../tasks.functions";

export const Route = createFileRoute("/")({
  validateSearch: z.object({ typed: z.string().optional(), issue: z.string().optional() }),
  loader: () => listTasks(),
  component: Tasks,
});

function Tasks() {
  const { typed, issue } = Route.useSearch();
  const add = useServerFn(addTask);
  function submit(event: SubmitEvent<HTMLFormElement>) {
    event.preventDefault();
    add({ data: new FormData(event.currentTarget) });
  }
  return (
    <>
      <ul>
        {Route.useLoaderData().map(({ id, title, done }) => (
          <li key={id}>
            <Link to="/tasks/$id" params={{ id }}>
              {title}
            </Link>
            {done && " (done)"}
          </li>
        ))}
      </ul>
      <form method="post" action={addTask.url} onSubmit={submit}>
        <input name="title" defaultValue={typed} aria-label="Title" />
        {issue && <p role="alert">{issue}</p>}
        <button>Add</button>
      </form>
    </>
  );
}
