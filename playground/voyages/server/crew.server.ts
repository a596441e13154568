import { and, eq } from "drizzle-orm";
import { invalid, serverMutation } from "react-layers/server";
import * as v from "valibot";
import { visitorId } from "../../account/session.server.ts";
import { db } from "../../db/db.server.ts";
import { accounts, crew } from "../../db/schema.server.ts";
import { type ById, voyageTags } from "./tags.ts";

const sailor = v.object({ account: v.string() });

export const invite = serverMutation({
  input: sailor,
  async run({ id }: ById, { account }) {
    if (!(await db.$count(accounts, eq(accounts.id, account)))) throw invalid({ account: "Nobody has that account." });
    await db.insert(crew).values({ voyageId: id, accountId: account }).onConflictDoNothing();
  },
  invalidates: voyageTags,
});

export const dismiss = serverMutation({
  input: sailor,
  async run({ id }: ById, { account }) {
    if (account === (await visitorId())) throw invalid("The captain stays with the ship.");
    await db.delete(crew).where(and(eq(crew.voyageId, id), eq(crew.accountId, account)));
  },
  invalidates: voyageTags,
});
