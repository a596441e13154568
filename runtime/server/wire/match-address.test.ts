import fc from "fast-check";
import { matchRoutes } from "react-router";
import { expect, test } from "vitest";
import { createMatcher } from "./match-address.ts";

const segment = fc.constantFrom("a", "B", "a.b", "é", ":id", ":lang?", "a?");
const path = fc.option(
  fc.array(segment, { minLength: 1, maxLength: 2 }).map((parts) => parts.join("/")),
  { nil: undefined },
);
const leaf = fc.oneof(fc.record({ path }), fc.constant({ path: "*" }), fc.constant({ index: true }));
const tree = fc.array(fc.oneof(leaf, fc.record({ path, children: fc.array(leaf, { maxLength: 3 }) })), {
  maxLength: 6,
});
const address = fc.array(fc.constantFrom("a", "A", "b", "%61", "a.b", "%C3%A9", "7"), { maxLength: 4 });

test("leaving out other first segments never changes what an address matches", () => {
  const property = fc.property(tree, address, (children, segments) => {
    const routes = {};
    const add = ({ children, ...route }, id, parentId) => {
      routes[id] = { ...route, id, parentId };
      return { ...route, id, children: children?.map((child, index) => add(child, `${id}.${index}`, id)) };
    };
    const pathname = `/${segments.join("/")}`;
    const whole = matchRoutes([add({ path: "", children }, "root")], pathname);
    const { routes: found, params } = createMatcher(routes)(pathname);
    expect(found.map(({ id }) => id)).toEqual(whole?.map(({ route }) => route.id) ?? ["root"]);
    expect(params).toEqual(whole?.[0].params ?? {});
  });
  fc.assert(property, { seed: 12, numRuns: 400 });
});
