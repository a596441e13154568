import { beforeEach, expect, test } from "vitest";
import { createAction, createPub } from "../pub/index.ts";
import { logPubs } from "./pub-log.ts";
import { record } from "./record.ts";

const early = createPub({ count: 0 }, { key: "early" });
logPubs();

const paths = () => record.log.flatMap(({ writes }) => writes.map(({ path }) => path));

beforeEach(() => void (record.log = []));

test("logs keyed pubs, made before or after it started, and no others", () => {
  early.count++;
  createPub({ count: 0 }, { key: "late" }).count++;
  createPub({ count: 0 }).count++;
  expect(paths()).toEqual(["early.count", "late.count"]);
});

test("names where a write went, as things stand at that time", () => {
  const pub = createPub({ rows: [{ n: 0 }, { n: 0 }], byId: new Map([["a", { "odd key": 0 }]]) }, { key: "deep" });
  const second = pub.rows[1]!;
  second.n++;
  pub.rows.shift();
  second.n++;
  pub.byId.get("a")!["odd key"]++;
  expect(paths()).toEqual(["deep.rows[1].n", "deep.rows[0]", "deep.rows[0].n", 'deep.byId["a"]["odd key"]']);
});

test("finds its way out of a cycle", () => {
  const pub = createPub<{ child: { n: number; up?: object } }>({ child: { n: 0 } }, { key: "cycle" });
  pub.child.up = pub;
  pub.child.n++;
  expect(paths()).toEqual(["cycle.child.up", "cycle.child.n"]);
});

test("files writes under the outermost action, and those after an await under none", async () => {
  const inner = createAction("inner", () => early.count++);
  await createAction("outer", async () => {
    inner();
    early.count++;
    await null;
    early.count++;
  })();
  expect(record.log.map(({ action, count }) => [action, count])).toEqual([
    [undefined, 1],
    ["outer", 2],
  ]);
});

test("stays small, however much is written", async () => {
  for (let turn = 0; turn < 150; turn++) {
    for (let write = 0; write < 30; write++) early.count++;
    await null;
  }
  expect(record.log).toHaveLength(100);
  expect([record.log[0]!.writes.length, record.log[0]!.count]).toEqual([10, 30]);
});
