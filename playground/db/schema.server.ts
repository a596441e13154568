// After a change here, `npx drizzle-kit generate --config playground/db/drizzle.config.json` writes its migration.
import { blob, foreignKey, integer, primaryKey, real, sqliteTable, text } from "drizzle-orm/sqlite-core";
import { climates } from "../planets/climates.ts";

const cascade = { onDelete: "cascade" } as const;

export const planets = sqliteTable("planets", {
  id: text().primaryKey(),
  name: text().notNull(),
  climate: text({ enum: climates }).notNull(),
  hues: text({ mode: "json" }).$type<[lowlands: number, highlands: number]>().notNull(),
  ringed: integer({ mode: "boolean" }).notNull().default(false),
  /** From the star, in light-minutes. */
  distance: integer().notNull(),
  radiusKm: integer().notNull(),
  dayHours: integer().notNull(),
  gravity: real().notNull(),
  tagline: text().notNull(),
  about: text().notNull(),
  moons: text({ mode: "json" }).$type<{ name: string; note: string }[]>().notNull(),
});

// prettier-ignore
export const ports = sqliteTable("ports", {
  name: text().primaryKey(),
  planetId: text().notNull().references(() => planets.id),
});

// prettier-ignore
export const people = sqliteTable("people", {
  id: integer().primaryKey(),
  name: text().notNull(),
  job: text().notNull(),
  about: text().notNull(),
  homeworldId: text().references(() => planets.id),
});

// prettier-ignore
export const films = sqliteTable("films", {
  id: integer().primaryKey(),
  title: text().notNull(),
  year: integer().notNull(),
  about: text().notNull(),
  settingId: text().notNull().references(() => planets.id),
});

// prettier-ignore
export const appearances = sqliteTable("appearances", {
  filmId: integer().notNull().references(() => films.id),
  personId: integer().notNull().references(() => people.id),
}, (table) => [primaryKey({ columns: [table.filmId, table.personId] })]);

// prettier-ignore
export const signals = sqliteTable("signals", {
  id: integer().primaryKey(),
  text: text().notNull(),
  fromId: text().notNull().references(() => planets.id),
});

export const accounts = sqliteTable("accounts", {
  id: text().primaryKey(),
  name: text().notNull(),
  roles: text({ mode: "json" }).$type<string[]>().notNull(),
  passwordHash: text().notNull(),
});

// prettier-ignore
export const ships = sqliteTable("ships", {
  id: integer().primaryKey(),
  name: text().notNull(),
  model: text().notNull(),
  ownerId: text().notNull().references(() => accounts.id),
});

// prettier-ignore
export const voyages = sqliteTable("voyages", {
  id: text().primaryKey(),
  title: text().notNull(),
  about: text().notNull(),
  leaves: integer({ mode: "timestamp" }).notNull(),
  captainId: text().notNull().references(() => accounts.id),
  /** Changes with each upload, so that a new cover has a new address. Null without one. */
  coverVersion: text(),
});

// prettier-ignore
export const covers = sqliteTable("covers", {
  voyageId: text().primaryKey().references(() => voyages.id, cascade),
  type: text().notNull(),
  bytes: blob({ mode: "buffer" }).notNull(),
});

/** All who are aboard, the captain too. */
// prettier-ignore
export const crew = sqliteTable("crew", {
  voyageId: text().notNull().references(() => voyages.id, cascade),
  accountId: text().notNull().references(() => accounts.id),
}, (table) => [primaryKey({ columns: [table.voyageId, table.accountId] })]);

// prettier-ignore
export const stops = sqliteTable("stops", {
  voyageId: text().notNull().references(() => voyages.id, cascade),
  portName: text().notNull().references(() => ports.name),
}, (table) => [primaryKey({ columns: [table.voyageId, table.portName] })]);

/** A vote goes when its stop does, and when its voter leaves the crew. */
// prettier-ignore
export const votes = sqliteTable("votes", {
  voyageId: text().notNull(),
  portName: text().notNull(),
  accountId: text().notNull(),
}, ({ voyageId, portName, accountId }) => [
  primaryKey({ columns: [voyageId, portName, accountId] }),
  foreignKey({ columns: [voyageId, portName], foreignColumns: [stops.voyageId, stops.portName] }).onDelete("cascade"),
  foreignKey({ columns: [voyageId, accountId], foreignColumns: [crew.voyageId, crew.accountId] }).onDelete("cascade"),
]);
