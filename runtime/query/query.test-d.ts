import { expectTypeOf, test } from "vitest";
import { z } from "zod";
import { createPub } from "../pub/index.ts";
import {
  createQuery,
  createQueryPub,
  fetchNextPage,
  graphqlQuery,
  paged,
  skip,
  trackPromise,
  useInfiniteQuery,
  useQueries,
  useSuspenseQuery,
  type QueryState,
} from "./index.ts";

interface Person {
  id: number;
  name: string;
}
declare function fetchPerson(id: number): Promise<Person>;
declare function savePerson(id: number, name: string): Promise<Person>;
declare const maybe: number | undefined;

const people = createQuery(fetchPerson, { tags: (person, id) => [person.name, id.toFixed()] })("people");

test("a query infers its arguments, payload and hook name", function useTest() {
  expectTypeOf(people.query).toEqualTypeOf<(id: number) => Promise<Person>>();
  expectTypeOf(people.get(1)).toEqualTypeOf<Person | undefined>();
  expectTypeOf(createQuery(() => 1)("sync").query()).toEqualTypeOf<Promise<number>>();
  const result = people.usePeopleQuery(1);
  expectTypeOf(result.status).toEqualTypeOf<"PENDING" | "FULFILLED" | "REJECTED">();
  if (result.status === "FULFILLED") expectTypeOf(result.payload).toEqualTypeOf<Person>();
  expectTypeOf(people).not.toHaveProperty("usePeopleMutation");
  // @ts-expect-error -- the id is a number
  people.useQuery("1");
  // @ts-expect-error -- the payload is a Person
  people.set([1], { id: 1 });
});

test("only a hook that may be skipped can be IDLE", function useTest() {
  expectTypeOf(people.useQuery(maybe ?? skip).status).toEqualTypeOf<"IDLE" | "PENDING" | "FULFILLED" | "REJECTED">();
  const two = createQuery(savePerson)("two");
  two.useQuery(skip);
  two.useQuery(maybe ?? skip, "name");
  // @ts-expect-error -- only hooks can be skipped
  people.query(skip);
});

test("a mutation types its edits", function useTest() {
  const rename = createQuery(savePerson, {
    invalidates: (person, id) => [`${person.name}${id}`],
    optimistic(edit, id, name) {
      edit(people, [id], (draft) => void (draft.name = name));
      edit(people, (draft, own) => expectTypeOf([draft, own] as const).toEqualTypeOf<readonly [Person, number]>());
      edit(createQuery(() => [1])("bare"), (draft) => draft.push(id));
      // @ts-expect-error -- the id is a number
      edit(people, [name], () => {});
    },
  })("rename", true);
  const [run, state] = rename.useRenameMutation();
  expectTypeOf(rename.useMutation({ shared: false })[0]).toEqualTypeOf(run);
  expectTypeOf(run).toEqualTypeOf<(id: number, name: string) => Promise<Person>>();
  if (state.status === "FULFILLED") expectTypeOf(state.payload).toEqualTypeOf<Person>();
  expectTypeOf(rename).not.toHaveProperty("useQuery");
});

test("queryFunc types the queries that have no function", () => {
  const { createQuery, queryPub } = createQueryPub({ queryFunc: fetchPerson, cacheTimeout: 1 });
  expectTypeOf(createQuery()("a").query).toEqualTypeOf<(id: number) => Promise<Person>>();
  expectTypeOf(createQuery({ tags: (person) => [person.name] })("b").get(1)).toEqualTypeOf<Person | undefined>();
  expectTypeOf(createQuery((text: string) => text, { tags: (text) => [text] })("c").query("")).resolves.toBeString();
  expectTypeOf(queryPub.queries.a?.["[1]"]?.payload).toBeUnknown();
  // @ts-expect-error -- this pub has no queryFunc
  createQueryPub().createQuery();
});

test("the list and Suspense hooks", function useTest() {
  expectTypeOf(
    useQueries(
      people,
      [1, 2].map((id) => [id]),
    )[0]!.payload,
  ).toEqualTypeOf<Person | undefined>();
  expectTypeOf(useSuspenseQuery(people, 1).payload).toEqualTypeOf<Person>();
  // @ts-expect-error -- the id is a number
  useQueries(people, [["1"]]);
  // @ts-expect-error -- the id is missing
  useSuspenseQuery(people);
});

test("an infinite query", function useTest() {
  type Page = { items: Person[]; next: string | null };
  const fetchPage = (cursor: string | undefined, role: string) =>
    fetch(role + cursor).then((r): Promise<Page> => r.json());
  const crew = createQuery(paged(fetchPage, { first: undefined, next: (page) => page.next }), {
    tags: ({ pages }, role) => [role, `${pages[0]?.next}`],
  })("crew");
  expectTypeOf(useInfiniteQuery(crew, "pilot").pages).toEqualTypeOf<readonly Page[]>();
  expectTypeOf(useInfiniteQuery(crew, skip).status).extract<"IDLE">().toEqualTypeOf<"IDLE">();
  expectTypeOf(fetchNextPage(crew, "pilot")).resolves.toHaveProperty("pages").toEqualTypeOf<Page[]>();

  const inline = createQuery(paged(async (at: number) => ({ at }), { first: 0, next: (page) => page.at + 1 }))("a");
  expectTypeOf(useInfiniteQuery(inline, {}).pages).toEqualTypeOf<readonly { at: number }[]>();
  // @ts-expect-error -- it has no pages
  useInfiniteQuery(people, 1);
  // @ts-expect-error -- the cursor is a string
  paged(fetchPage, { first: 0, next: () => null });
});

test("GraphQL", () => {
  const film = createQuery(graphqlQuery<{ title: string }, { id: string }>("/graphql", "{}"))("film");
  expectTypeOf(film.query({ id: "1" })).resolves.toEqualTypeOf<{ title: string }>();
  // @ts-expect-error -- the variables are missing
  film.query();
  const generated = {} as { toString(): string; __apiType?: (variables: { id: number }) => Person };
  expectTypeOf(graphqlQuery("/graphql", generated)).toEqualTypeOf<(variables: { id: number }) => Promise<Person>>();
});

test("trackPromise", () => {
  const state = createPub<{ user?: QueryState<Person>; count: number }>({ count: 0 });
  expectTypeOf(trackPromise(state, "user", fetchPerson(1))).resolves.toEqualTypeOf<Person>();
  trackPromise(createPub(), "anything", fetchPerson(1));
  trackPromise(createPub({}), "anything", fetchPerson(1));
  trackPromise(createPub({ count: 0 }), "anything", fetchPerson(1));
  // @ts-expect-error -- that field holds something else
  trackPromise(state, "count", fetchPerson(1));
  // @ts-expect-error -- that field is for a Person
  trackPromise(state, "user", Promise.resolve(1));
});

test("a cursor's schema must give the cursor's type, and option functions see the error", () => {
  const fetchPage = (cursor: number) => ({ next: cursor + 1 });
  paged(fetchPage, { first: 0, next: (page) => page.next, cursor: z.number().int() });
  // @ts-expect-error: a string is no cursor of this query
  paged(fetchPage, { first: 0, next: (page) => page.next, cursor: z.string() });
  createQuery(fetchPerson, {
    pollInterval: (person, error) => (error ? 0 : (person?.id ?? 1)),
    retryDelay: (failures, error) => (error instanceof Response ? failures : 0),
  });
});
