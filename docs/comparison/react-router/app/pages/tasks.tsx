import { data, Form, href, Link, redirect } from "react-router";
import { z } from "zod";
import { db } from "../db.server";
import { userContext } from "../signed-in";
import type { Route } from "./+types/tasks";

export const loader = () => db.list();

export async function action({ request, context }: Route.ActionArgs) {
  const typed = String((await request.formData()).get("title") ?? "");
  const title = z.string().trim().min(3, "Too short").safeParse(typed);
  if (!title.success) return data({ typed, issue: title.error.issues[0].message }, { status: 400 });
  const { id } = await db.add(title.data, context.get(userContext));
  throw redirect(href("/tasks/:id", { id }));
}

export default function Tasks({ loaderData, actionData }: Route.ComponentProps) {
  return (
    <>
      <ul>
        {loaderData.map(({ id, title, done }) => (
          <li key={id}>
            <Link to={href("/tasks/:id", { id })}>{title}</Link>
            {done && " (done)"}
          </li>
        ))}
      </ul>
      <Form method="post">
        <input name="title" defaultValue={actionData?.typed} aria-label="Title" />
        {actionData && <p role="alert">{actionData.issue}</p>}
        <button>Add</button>
      </Form>
    </>
  );
}
