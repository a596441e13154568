import { type AllowArgs, pathTo } from "react-layers";
import { invalid, serverMutation } from "react-layers/server";
import { redirect } from "react-router";
import { z } from "zod";
import { db } from "./db.server.ts";

export const voyage = ({ id }: { id: string }) => db.voyage(id);

export const isCrew = ({ params, session }: AllowArgs<"voyage">) => db.isCrew(params.id, session.id);

export const isCaptain = ({ params, session }: AllowArgs<"voyage.remove">) => db.isCrew(params.id, session.id);

export const rename = serverMutation({
  input: z.object({ title: z.string().min(1) }),
  async run({ id }: { id: string }, { title }) {
    if (await db.isTaken(title)) throw invalid({ title: "Another voyage has this title." });
    return db.rename(id, title);
  },
  invalidates: (payload, { id }) => [`voyage:${id}`],
});

export async function remove({ id }: { id: string }) {
  await db.remove(id);
  throw redirect(pathTo("voyages"));
}
