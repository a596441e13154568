import { expectTypeOf, test } from "vitest";
import { batch, createAction, createPub, ref, snapshot, subscribe, usePub, useSnapshot, watch } from "./index.ts";
import type { Pub, Snapshot } from "./index.ts";

type User = { name: string; tags: string[] };
type State = { user: User | null; users: Map<number, User>; at: Date };

const pub = createPub<State>({ user: null, users: new Map(), at: new Date() });

test("a pub is read and written as the plain type", () => {
  expectTypeOf(pub).toEqualTypeOf<Pub<State>>();
  expectTypeOf(pub).toExtend<State>();
  pub.user = { name: "Luke", tags: [] };
  // @ts-expect-error not a user
  pub.user = { name: 1 };
  createPub().anything = 1;
  // @ts-expect-error not an object
  createPub(1);
  expectTypeOf(ref(new Map<1, 2>())).toEqualTypeOf<Map<1, 2>>();
});

test("data wins over subscribe", () => {
  expectTypeOf(pub.subscribe(() => {})).toEqualTypeOf<() => void>();
  const newsletter = createPub({ subscribe: true });
  expectTypeOf(newsletter.subscribe).toEqualTypeOf<boolean>();
  expectTypeOf(subscribe(newsletter, () => {})).toEqualTypeOf<() => void>();
});

test("a snapshot has the plain type, and goes back in without a cast", () => {
  expectTypeOf(snapshot(pub)).toEqualTypeOf<State>();
  expectTypeOf(snapshot(createPub([1]))).toEqualTypeOf<number[]>();
  expectTypeOf(snapshot(createPub(new Map<1, User>()))).toEqualTypeOf<Map<1, User>>();
  expectTypeOf<Snapshot<User | null>>().toEqualTypeOf<User | null>();
  pub.user = snapshot(pub).user;
});

test("hooks and watch infer from the selector", () => {
  function useAll(): void {
    expectTypeOf(usePub(pub)).toEqualTypeOf<Pub<State>>();
    expectTypeOf(usePub(pub.users)).toEqualTypeOf<Map<number, User>>();
    expectTypeOf(usePub(pub, (state) => state.user?.tags)).toEqualTypeOf<string[] | undefined>();
    expectTypeOf(useSnapshot(pub)).toEqualTypeOf<State>();
  }
  void useAll;
  watch(
    pub,
    (state) => state.user,
    (user, previous) => expectTypeOf([user, previous][0]!).toEqualTypeOf<User>(),
  );
});

test("batch and createAction keep their function's types", () => {
  expectTypeOf(batch(() => 1)).toEqualTypeOf<number>();
  expectTypeOf(createAction("rename", (name: string) => name.length)).toExtend<(name: string) => number>();
});
