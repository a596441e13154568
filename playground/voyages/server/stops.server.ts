import { and, eq, getTableColumns, or } from "drizzle-orm";
import { invalid, serverMutation } from "react-layers/server";
import * as v from "valibot";
import { visitorId } from "../../account/session.server.ts";
import { contains } from "../../db/contains.server.ts";
import { db } from "../../db/db.server.ts";
import { planets, ports, stops, votes } from "../../db/schema.server.ts";
import { type ById, voyageTags } from "./tags.ts";

const isStop = (id: string, port: string) => and(eq(stops.voyageId, id), eq(stops.portName, port));

/** The first few ports whose own name or whose planet's has this text. */
export const findPorts = ({ q }: { q: string }) =>
  db
    .select({ name: ports.name, planet: getTableColumns(planets) })
    .from(ports)
    .innerJoin(planets, eq(planets.id, ports.planetId))
    .where(or(contains(ports.name, q), contains(planets.name, q)))
    .orderBy(ports.name)
    .limit(4);

export const propose = serverMutation({
  input: v.object({
    port: v.pipe(v.string(), v.trim(), v.nonEmpty("Name a port or a planet.")),
    picked: v.optional(v.string()),
  }),
  async run({ id }: ById, { port, picked }) {
    const [found] = await findPorts({ q: picked || port });
    if (!found) throw invalid({ port: "No chart shows that port. Try a planet's name." });
    const added = await db.insert(stops).values({ voyageId: id, portName: found.name }).onConflictDoNothing();
    if (!added.rowsAffected) throw invalid({ port: `${found.name} is a stop already.` });
  },
  invalidates: voyageTags,
});

export const vote = serverMutation({
  input: v.object({ port: v.string(), isFor: v.boolean() }),
  async run({ id }: ById, { port, isFor }) {
    if (!(await db.$count(stops, isStop(id, port)))) throw invalid("That is no longer a stop.");
    const accountId = await visitorId();
    if (isFor) await db.insert(votes).values({ voyageId: id, portName: port, accountId }).onConflictDoNothing();
    else
      await db
        .delete(votes)
        .where(and(eq(votes.voyageId, id), eq(votes.portName, port), eq(votes.accountId, accountId)));
  },
  invalidates: voyageTags,
});

export const drop = serverMutation({
  input: v.object({ port: v.string() }),
  run: async ({ id }: ById, { port }) => void (await db.delete(stops).where(isStop(id, port))),
  invalidates: voyageTags,
});
