// A plain resource route. It stands below the voyage in routes.ts, so only the crew gets this far.
import { eq } from "drizzle-orm";
import { db } from "../../db/db.server.ts";
import { notFound } from "../../db/not-found.ts";
import { covers } from "../../db/schema.server.ts";
import type { Route } from "./+types/cover";

export async function loader({ params }: Route.LoaderArgs) {
  const { type, bytes } = (await db.query.covers.findFirst({ where: eq(covers.voyageId, params.id) })) ?? notFound();
  return new Response(new Uint8Array(bytes), {
    headers: {
      "Content-Type": type,
      "Content-Length": String(bytes.length),
      "X-Content-Type-Options": "nosniff",
      "Content-Security-Policy": "sandbox",
    },
  });
}
