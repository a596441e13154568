import { notFound, redirect } from "@tanstack/react-router";
import { createMiddleware, createServerFn } from "@tanstack/react-start";
import { getRequest, setResponseHeader } from "@tanstack/react-start/server";
import { z } from "zod";
import { db, getSession } from "./db.server";

const signedIn = createMiddleware({ type: "function" }).server(async ({ next }) => {
  const session = await getSession({ request: getRequest() });
  if (!session) throw redirect({ to: "/login" });
  setResponseHeader("Cache-Control", "private, no-store");
  return next({ context: { user: session.id } });
});

export const listTasks = createServerFn()
  .middleware([signedIn])
  .handler(() => db.list());

export const getTask = createServerFn()
  .middleware([signedIn])
  .validator(z.string())
  .handler(async ({ data: id, context }) => {
    const task = await db.find(id);
    if (!task) throw notFound();
    return { task, isOwner: task.owner === context.user };
  });

export const addTask = createServerFn({ method: "POST" })
  .middleware([signedIn])
  .validator((form: FormData) => String(form.get("title") ?? ""))
  .handler(async ({ data: typed, context }) => {
    const title = z.string().trim().min(3, "Too short").safeParse(typed);
    if (title.error)
      throw redirect({ to: "/", search: { typed, issue: title.error.issues[0].message }, statusCode: 303 });
    const { id } = await db.add(title.data, context.user);
    throw redirect({ to: "/tasks/$id", params: { id }, statusCode: 303 });
  });

export const toggleTask = createServerFn({ method: "POST" })
  .middleware([signedIn])
  .validator(z.object({ id: z.string(), done: z.boolean() }))
  .handler(({ data }) => db.setDone(data.id, data.done));

export const removeTask = createServerFn({ method: "POST" })
  .middleware([signedIn])
  .validator(z.string())
  .handler(async ({ data: id, context }) => {
    if ((await db.find(id))?.owner !== context.user) throw new Error("Forbidden");
    await db.remove(id);
    throw redirect({ to: "/" });
  });
