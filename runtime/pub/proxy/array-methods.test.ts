import { expect, test } from "vitest";
import { createPub, snapshot, subscribe } from "../index.ts";

test("a loop over an array gives its pubs, and sees what is written on the way", () => {
  const rows = createPub([{ n: 0 }]);
  const seen = [];
  for (const row of rows) {
    seen.push(row);
    if (row.n < 2) rows.push({ n: row.n + 1 });
  }
  expect(seen.map((row, index) => row === rows[index])).toEqual([true, true, true]);
});

test.each([
  ["alone", (rows, item) => rows.push(item)],
  ["with others", (rows, item) => rows.push(item, 1)],
])("an item that is pushed %s is copied at once, announced, and followed", (_, push) => {
  const rows = createPub([0]);
  const heard = [];
  subscribe(rows, (state, ...change) => heard.push(change));
  const item = { owner: { name: "Luke" } };
  expect(push(rows, item)).toBe(rows.length);
  item.owner.name = "Ben";
  rows[1].owner.name = "Leia";
  expect(heard).toEqual([
    ["1", undefined, rows[1]],
    ["name", "Luke", "Leia"],
  ]);
  expect(heard[0][2]).toBe(rows[1]);
  expect(snapshot(rows)[1]).toEqual({ owner: { name: "Leia" } });
});

test("a pub does not hear of an item pushed to an array that has left it, until the array is back", () => {
  const pub = createPub({ rows: [] });
  const { rows } = pub;
  pub.rows = [];
  const keys = [];
  subscribe(pub, (_, key) => keys.push(key));
  rows.push({ n: 0 });
  rows[0].n++;
  pub.rows = rows;
  rows[0].n++;
  expect(keys).toEqual(["rows", "n"]);
});
