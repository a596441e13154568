import { memo, type ComponentType, type ReactNode } from "react";
import { expectTypeOf, test } from "vitest";
import { createPub } from "../pub/index.ts";
import { metaPlate, privateComponent, type PlateProps } from "./index.ts";

type Planet = { name: string; diameter: number };
type Person = { id: number; name: string; homeworld: Planet | null };
type Film = { title: string; characters: Person[]; planets?: Map<string, Planet>; tags: Set<string> };
type Comment = { text: string; replies: Comment[] };

declare const film: Film;
const PlanetBadge = ({ data }: { data: Planet }) => <i>{data.name}</i>;
const PersonRow = ({ data, slots }: PlateProps<Person>) => <li title={data.name}>{slots.homeworld}</li>;
const FilmCard = ({ data, children }: PlateProps<Film>) => <ul title={data.title}>{children}</ul>;
const Thread = ({ slots }: PlateProps<Comment>) => <ul>{slots.replies}</ul>;
const Tag = ({ data }: { data: string }) => data;

test("a plate takes its component's data, plain or as a pub", () => {
  const FilmPlate = metaPlate(FilmCard, { characters: metaPlate(PersonRow, { homeworld: PlanetBadge }) });
  void (<FilmPlate data={film} />);
  void (<FilmPlate data={createPub(film)} />);
  // @ts-expect-error not a film
  void (<FilmPlate data={{ title: "" }} />);
  metaPlate(FilmCard, { characters: PersonRow, planets: memo(PlanetBadge), tags: privateComponent(Tag), title: Tag });
  metaPlate(PlanetBadge);
});

test("a slot has to be a field of the data, with a component that fits it", () => {
  // @ts-expect-error no such field
  metaPlate(FilmCard, { actors: PersonRow });
  // @ts-expect-error no such field
  metaPlate(FilmCard, { characters: PersonRow, actors: PersonRow });
  // @ts-expect-error a person is no planet
  metaPlate(FilmCard, { characters: PlanetBadge });
  // @ts-expect-error a film is no list
  metaPlate(FilmCard, [PersonRow]);
});

test("slots that the props name have to be filled", () => {
  const Card = ({ slots }: PlateProps<Film, "characters">) => slots.characters;
  metaPlate(Card, { characters: PersonRow });
  // @ts-expect-error characters is missing
  metaPlate(Card, { tags: Tag });
  const Own = ({ slots }: { data: Film; slots: { characters: ReactNode } }) => slots.characters;
  metaPlate(Own, { characters: PersonRow });
});

test("a key is a field or a function of the item", () => {
  metaPlate(FilmCard, { characters: { component: PersonRow, key: "name", empty: <p /> } });
  metaPlate(FilmCard, {
    characters: { component: PersonRow, key: (person) => (expectTypeOf(person).toEqualTypeOf<Person>(), person.id) },
  });
  // @ts-expect-error no such field
  metaPlate(FilmCard, { characters: { component: PersonRow, key: "uuid" } });
});

test("trees and lists", () => {
  metaPlate(Thread, (self) => ({ replies: self }));
  metaPlate(Thread, (self) => ({ replies: { component: self, key: (reply) => reply.text } }));
  // @ts-expect-error no such field
  metaPlate(Thread, (self) => ({ replies: self, answers: self }));
  const People = ({ children }: PlateProps<Person[]>) => <ul>{children}</ul>;
  metaPlate(People, [PersonRow]);
  metaPlate(People, [{ component: PersonRow, key: (person) => person.name, empty: "Nobody" }]);
  // @ts-expect-error a person is no planet
  metaPlate(People, [PlanetBadge]);
});

test("a plate can be a page", () => {
  type PageProps = { data: Film; params: { id: string }; search: object; refreshing: boolean };
  expectTypeOf(metaPlate(FilmCard, { characters: PersonRow })).toExtend<ComponentType<PageProps>>();
  const Page = ({ params, slots }: PageProps & PlateProps<Film>) => [params.id, slots.characters];
  expectTypeOf(metaPlate(Page, { characters: PersonRow })).toExtend<ComponentType<PageProps>>();
});
