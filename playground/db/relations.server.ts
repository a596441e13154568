// What a query's `with` can bring along.
import { relations } from "drizzle-orm";
import {
  accounts,
  appearances,
  crew,
  films,
  people,
  planets,
  ports,
  ships,
  signals,
  stops,
  votes,
  voyages,
} from "./schema.server.ts";

export const ofPorts = relations(ports, ({ one }) => ({
  planet: one(planets, { fields: [ports.planetId], references: [planets.id] }),
}));

export const ofPeople = relations(people, ({ one, many }) => ({
  homeworld: one(planets, { fields: [people.homeworldId], references: [planets.id] }),
  appearances: many(appearances),
}));

export const ofFilms = relations(films, ({ one, many }) => ({
  setting: one(planets, { fields: [films.settingId], references: [planets.id] }),
  appearances: many(appearances),
}));

export const ofAppearances = relations(appearances, ({ one }) => ({
  film: one(films, { fields: [appearances.filmId], references: [films.id] }),
  person: one(people, { fields: [appearances.personId], references: [people.id] }),
}));

export const ofSignals = relations(signals, ({ one }) => ({
  from: one(planets, { fields: [signals.fromId], references: [planets.id] }),
}));

export const ofAccounts = relations(accounts, ({ many }) => ({ ships: many(ships) }));

export const ofShips = relations(ships, ({ one }) => ({
  owner: one(accounts, { fields: [ships.ownerId], references: [accounts.id] }),
}));

export const ofVoyages = relations(voyages, ({ many }) => ({ crew: many(crew), stops: many(stops) }));

export const ofCrew = relations(crew, ({ one }) => ({
  voyage: one(voyages, { fields: [crew.voyageId], references: [voyages.id] }),
  account: one(accounts, { fields: [crew.accountId], references: [accounts.id] }),
}));

export const ofStops = relations(stops, ({ one, many }) => ({
  voyage: one(voyages, { fields: [stops.voyageId], references: [voyages.id] }),
  port: one(ports, { fields: [stops.portName], references: [ports.name] }),
  votes: many(votes),
}));

export const ofVotes = relations(votes, ({ one }) => ({
  stop: one(stops, { fields: [votes.voyageId, votes.portName], references: [stops.voyageId, stops.portName] }),
}));
