import { and, eq } from "drizzle-orm";
import { serverMutation } from "react-layers/server";
import * as v from "valibot";
import { db } from "../db/db.server.ts";
import { notFound } from "../db/not-found.ts";
import { ships } from "../db/schema.server.ts";
import { visitorId } from "./session.server.ts";

export const ownShips = async () => db.query.ships.findMany({ where: eq(ships.ownerId, await visitorId()) });

export const rename = serverMutation({
  input: v.object({
    id: v.number(),
    name: v.pipe(v.string(), v.trim(), v.nonEmpty("A ship needs a name."), v.maxLength(40, "At most 40 letters fit.")),
  }),
  async run(_, { id, name }) {
    const isOwn = and(eq(ships.id, id), eq(ships.ownerId, await visitorId()));
    const { rowsAffected } = await db.update(ships).set({ name }).where(isOwn);
    if (!rowsAffected) notFound();
  },
});
