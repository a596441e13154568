import { and, eq } from "drizzle-orm";
import type { AllowArgs } from "react-layers";
import { db } from "../../db/db.server.ts";
import { notFound } from "../../db/not-found.ts";
import { crew, voyages } from "../../db/schema.server.ts";

/** Anyone else gets a 404, and so cannot tell that the voyage exists. */
export const isCrew = async ({ params, session }: AllowArgs<"aboard">) =>
  (await db.$count(crew, and(eq(crew.voyageId, params.id), eq(crew.accountId, session.id)))) > 0 || notFound();

export const isCaptain = async ({ params, session }: AllowArgs<"aboard">) =>
  (await db.$count(voyages, and(eq(voyages.id, params.id), eq(voyages.captainId, session.id)))) > 0;
