import { expectTypeOf, test } from "vitest";
import { createPub, createQuery, persist, persistQueries, perVisitor } from "../../index.ts";

test("the pub keeps its type, and migrate must fit it", () => {
  const cart = createPub({ items: [""], note: "" });
  expectTypeOf(perVisitor(cart)).toEqualTypeOf(cart);
  expectTypeOf(persist(cart, { name: "a", storage: sessionStorage, migrate: () => ({ items: [] }) })).toEqualTypeOf(
    cart,
  );
  persist(createPub(new Set([1])), { name: "b", migrate: () => new Set([2]) });
  // @ts-expect-error -- `note` is a string.
  persist(cart, { name: "c", migrate: () => ({ note: 1 }) });
  persistQueries(createQuery((id: number) => id)("one"));
});
