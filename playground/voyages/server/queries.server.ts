import { and, eq, inArray, sql } from "drizzle-orm";
import { createQuery } from "react-layers";
import { visitorId } from "../../account/session.server.ts";
import { db } from "../../db/db.server.ts";
import { notFound } from "../../db/not-found.ts";
import { crew, voyages } from "../../db/schema.server.ts";
import type { ById } from "./tags.ts";

const columns = { id: true, name: true } as const;

async function findVoyages(id?: string) {
  const own = db
    .select({ id: crew.voyageId })
    .from(crew)
    .where(eq(crew.accountId, await visitorId()));
  const found = await db.query.voyages.findMany({
    where: and(inArray(voyages.id, own), id ? eq(voyages.id, id) : undefined),
    orderBy: voyages.leaves,
    with: {
      // In the order of joining, so the captain is first.
      crew: { with: { account: { columns } }, orderBy: sql`rowid` },
      stops: { with: { port: { with: { planet: true } }, votes: true } },
    },
  });
  return found.map((voyage) => ({
    ...voyage,
    crew: voyage.crew.map(({ account }) => account),
    stops: voyage.stops.map(({ port, votes }) => ({ ...port, voters: votes.map(({ accountId }) => accountId) })),
  }));
}

export const ownVoyages = createQuery(() => findVoyages(), { tags: ["voyages"] })("ownVoyages");

export const voyage = createQuery(async ({ id }: ById) => (await findVoyages(id))[0] ?? notFound(), {
  tags: (_, { id }) => [`voyage:${id}`],
})("voyage");

/** All whom a captain could invite. */
export const sailors = () => db.query.accounts.findMany({ columns, orderBy: ({ name }) => name });
