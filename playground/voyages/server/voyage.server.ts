import { randomBytes } from "node:crypto";
import { eq } from "drizzle-orm";
import { pathTo } from "react-layers";
import { serverMutation } from "react-layers/server";
import { redirect } from "react-router";
import * as v from "valibot";
import { visitorId } from "../../account/session.server.ts";
import { db } from "../../db/db.server.ts";
import { covers, crew, voyages } from "../../db/schema.server.ts";
import { picture } from "./picture.server.ts";
import { type ById, voyageTags } from "./tags.ts";

const newId = () => randomBytes(6).toString("hex");

const details = v.object(
  {
    title: v.pipe(
      v.string(),
      v.trim(),
      v.nonEmpty("A voyage needs a title."),
      v.maxLength(60, "At most 60 letters fit."),
    ),
    leaves: v.date("Pick a day."),
    about: v.pipe(v.string(), v.trim(), v.maxLength(300, "At most 300 letters fit.")),
  },
  "Fill this in.",
);

export const create = serverMutation({
  input: details,
  async run(_, input) {
    const [id, captainId] = [newId(), await visitorId()];
    await db.batch([
      db.insert(voyages).values({ ...input, id, captainId }),
      db.insert(crew).values({ voyageId: id, accountId: captainId }),
    ]);
    throw redirect(pathTo("voyage", { id }));
  },
  invalidates: ["voyages"],
});

export const save = serverMutation({
  input: details,
  async run({ id }: ById, input) {
    await db.update(voyages).set(input).where(eq(voyages.id, id));
    throw redirect(pathTo("voyage", { id }));
  },
  invalidates: voyageTags,
});

export const upload = serverMutation({
  input: v.objectAsync({ cover: picture }, "Choose a picture."),
  // More than a cover may have, so that most pictures that are too large get the schema's message, not a 413.
  maxBytes: 8_000_000,
  async run({ id }: ById, { cover }) {
    await db.batch([
      db
        .insert(covers)
        .values({ voyageId: id, ...cover })
        .onConflictDoUpdate({ target: covers.voyageId, set: cover }),
      db.update(voyages).set({ coverVersion: newId() }).where(eq(voyages.id, id)),
    ]);
  },
  invalidates: voyageTags,
});

export const remove = serverMutation({
  async run({ id }: ById) {
    await db.delete(voyages).where(eq(voyages.id, id));
    throw redirect(pathTo("voyages"));
  },
  invalidates: voyageTags,
});
