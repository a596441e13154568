import { createQuery, paged } from "react-layers";
import { db } from "../db/db.server.ts";

const PAGE = 20;

async function page(from: number) {
  // One row more than a page holds, which is where the next one starts.
  const rows = await db.query.signals.findMany({
    where: ({ id }, { lte }) => lte(id, from),
    orderBy: ({ id }, { desc }) => desc(id),
    limit: PAGE + 1,
    with: { from: true },
  });
  return { signals: rows.slice(0, PAGE), next: rows[PAGE]?.id };
}

export const signals = createQuery(paged(page, { first: Number.MAX_SAFE_INTEGER, next: ({ next }) => next }))(
  "signals",
);
