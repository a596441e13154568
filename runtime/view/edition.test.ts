import { expect, test } from "vitest";
import { createPub } from "../pub/index.ts";
import { expectNode } from "../pub/node.ts";
import { editionOf } from "./edition.ts";

test("looping over an edition of an array gives items that are new after a change, and only then", () => {
  const rows = createPub([{ n: 0 }, { n: 0 }]);
  const { tree } = expectNode(rows);
  const before = [...editionOf(rows, tree)];
  rows[1].n++;
  expect([...editionOf(rows, tree)].map((row, index) => row === before[index])).toEqual([true, false]);
});
