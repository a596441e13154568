import type { Container } from "../../pub/plain.ts";
import { fromMembers, idOf, isSameKind, isSameValue, type Members, membersOf } from "./contents.ts";

/** Lists of one length without ids, such as coordinates, are taken to have had their items replaced. */
function areTuples(lists: readonly unknown[]): boolean {
  const { length } = lists[0] as unknown[];
  return lists.every((list) => Array.isArray(list) && list.length === length && idOf(list[0]) === undefined);
}

function byPosition(list: Container): Members {
  return new Map((list as unknown[]).map((value, index) => [index, { value }]));
}

function hasReordered(base: Members, changed: Members): boolean {
  const before = [...base.keys()].filter((name) => changed.has(name));
  return [...changed.keys()].filter((name) => base.has(name)).some((name, index) => name !== before[index]);
}

/** All names in one side's order. What only the other side has goes first if it was first there, and else last. */
function orderOfNames(base: Members, ours: Members, theirs: Members): Set<unknown> {
  const [leading, other] = hasReordered(base, ours) ? [ours, theirs] : [theirs, ours];
  const otherNames = [...other.keys()];
  const firstShared = otherNames.findIndex((name) => leading.has(name));
  return new Set([...otherNames.slice(0, Math.max(firstShared, 0)), ...leading.keys(), ...otherNames]);
}

/**
 * A value with the changes that both `ours` and `theirs` have made to `base`. Where both have set the same thing, ours
 * counts. What one side has removed and the other has changed stays.
 */
export function merge(base: unknown, ours: unknown, theirs: unknown, entered = new Set<unknown>()): unknown {
  if (isSameValue(base, ours)) return theirs;
  if (isSameValue(base, theirs) || !isSameKind(ours, theirs) || entered.has(ours)) return ours;
  // Two different rows in one place do not mix.
  if (entered.size && idOf(ours) !== idOf(theirs)) return ours;
  entered.add(ours);

  const read = areTuples([ours, theirs, base]) ? byPosition : membersOf;
  const before: Members = isSameKind(base, ours) ? read(base as Container) : new Map();
  const [own, other] = [read(ours as Container), read(theirs as Container)];
  const members = [...orderOfNames(before, own, other)].flatMap((name) => {
    const [old, mine, their] = [before.get(name), own.get(name), other.get(name)];
    if (mine && their) return { ...mine, value: merge(old?.value, mine.value, their.value, entered) };
    const left = (mine ?? their)!;
    return old && isSameValue(old.value, left.value) ? [] : left;
  });
  entered.delete(ours);
  return fromMembers(ours as Container, members);
}
