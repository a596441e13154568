import { afterEach, expect, test } from "vitest";
import { createQueryPub } from "./index.ts";
import { routeQuery } from "./router-port.ts";
import { clearQueries, fixResult } from "./testing-port.ts";

afterEach(clearQueries);

test("a fixed result replaces what is cached, until it is undone", async () => {
  const query = createQueryPub().createQuery((id) => `real ${id}`)("people");
  await query.query(1);
  const undo = fixResult(query, (id) => `fixed ${id}`);
  expect(await query.query(1)).toBe("fixed 1");
  undo();
  expect(await query.query(1)).toBe("real 1");
});

test("a fixed failure is not retried, and a mutation can be fixed too", async () => {
  const save = createQueryPub().createQuery(() => "real", { retry: 5, retryDelay: 1e9 })("save", true);
  fixResult(save, () => Promise.reject("refused"));
  await expect(save.query()).rejects.toBe("refused");
});

test("a route's query stays fixed when the route is defined again, until all is cleared", async () => {
  routeQuery("home", () => "first");
  fixResult("home", () => "fixed");
  const query = routeQuery("home", () => "second");
  expect(await query.query()).toBe("fixed");
  clearQueries();
  expect(await query.query()).toBe("second");
  expect(() => fixResult("hom", () => 1)).toThrow('Defined so far: "home"');
});
