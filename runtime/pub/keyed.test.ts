import { afterEach, expect, test, vi } from "vitest";
import { runningAction } from "./action.ts";
import { createAction, createPub, snapshot, subscribe } from "./index.ts";
import { inspectKeyedPubs } from "./inspect.ts";
import { createElsewhere } from "./keyed.fixture.ts";

afterEach(() => {
  vi.unstubAllEnvs();
  vi.unstubAllGlobals();
});

test("a keyed pub starts from what the server sent", () => {
  vi.stubGlobal("__layers", { pubs: { sent: { n: 5 } } });
  expect(snapshot(createPub({ n: 0 }, { key: "sent" }))).toEqual({ n: 5 });
  expect(snapshot(createPub({ n: 0 }, { key: "constructor" }))).toEqual({ n: 0 });
});

test("a key that is used twice in a module, or in two, is an error", async () => {
  createPub({}, { key: "twice" });
  expect(() => createPub({}, { key: "twice" })).toThrow('Two pubs have the key "twice"');
  await Promise.resolve();
  expect(() => createElsewhere("twice")).toThrow(/in \S+keyed.test.ts and in \S+keyed.fixture.ts/);
});

test("a module that runs again keeps its pub's state, except in production", async () => {
  const evaluate = () => createPub({ n: 0 }, { key: "hot" });
  const pub = evaluate();
  pub.n++;
  await Promise.resolve();
  expect(evaluate()).toBe(pub);
  expect(pub.n).toBe(1);
  await Promise.resolve();
  vi.stubEnv("NODE_ENV", "production");
  expect(evaluate).toThrow('Two pubs have the key "hot"');
});

test("tools can list keyed pubs and log their changes by action", () => {
  const early = createPub({ n: 0 }, { key: "tool:early" });
  const log = [];
  const stop = inspectKeyedPubs((key, pub) => subscribe(pub, () => log.push([key, runningAction])));
  const late = createPub({ n: 0 }, { key: "tool:late" });
  stop();
  createAction("add", () => early.n++)();
  late.n++;
  createPub({ n: 0 }, { key: "tool:unseen" }).n++;
  expect(log).toEqual([
    ["tool:early", "add"],
    ["tool:late", undefined],
  ]);
});
