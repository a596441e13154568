import { type AllowArgs, pathTo, readSession } from "react-layers";
import { serverMutation } from "react-layers/server";
import { data, redirect } from "react-router";
import { z } from "zod";
import { db } from "./db.server";

export const tasks = () => db.list();

export async function task({ id }: { id: string }) {
  const found = await db.find(id);
  if (!found) throw data(null, { status: 404 });
  return found;
}

export const isOwner = async ({ params, session }: AllowArgs<"task.remove">) =>
  (await task(params)).owner === session.id;

export const add = serverMutation({
  input: z.object({ title: z.string().trim().min(3, "Too short") }),
  async run(_, { title }) {
    const { id } = await db.add(title, (await readSession())!.id);
    throw redirect(pathTo("task", { id }));
  },
});

export const toggle = serverMutation({
  input: z.boolean(),
  run: ({ id }: { id: string }, done) => db.setDone(id, done),
});

export async function remove({ id }: { id: string }) {
  await db.remove(id);
  throw redirect(pathTo("tasks"));
}
