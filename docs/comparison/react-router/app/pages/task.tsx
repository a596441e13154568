import { data, href, redirect, useFetcher, useSubmit } from "react-router";
import { db } from "../db.server";
import { userContext } from "../signed-in";
import type { Route } from "./+types/task";

export async function loader({ params, context }: Route.LoaderArgs) {
  const task = await db.find(params.id);
  if (!task) throw data(null, { status: 404 });
  return { task, isOwner: task.owner === context.get(userContext) };
}

export async function action({ request, params, context }: Route.ActionArgs) {
  if (request.method === "DELETE") {
    if ((await db.find(params.id))?.owner !== context.get(userContext)) throw data(null, { status: 403 });
    await db.remove(params.id);
    throw redirect(href("/"));
  }
  try {
    await db.setDone(params.id, (await request.formData()).get("done") === "true");
  } catch {
    return data({ failed: true }, { status: 500 });
  }
}

export default function Task({ loaderData: { task, isOwner } }: Route.ComponentProps) {
  const toggle = useFetcher<typeof action>();
  const submit = useSubmit();
  const done = toggle.formData ? toggle.formData.get("done") === "true" : task.done;
  return (
    <>
      <h1>{task.title}</h1>
      <button onClick={() => toggle.submit({ done: !done }, { method: "post" })}>{done ? "Done" : "Open"}</button>
      {toggle.data?.failed && <p role="alert">Not saved</p>}
      {isOwner && <button onClick={() => submit(null, { method: "delete" })}>Delete</button>}
    </>
  );
}
