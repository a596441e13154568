// Gives a pub another value in place, so that those who hold a part of it keep hold, and unchanged parts stay silent.
import { expectNode, nodeOf, type Tree } from "../../pub/node.ts";
import { type Container, type Fields, values } from "../../pub/plain.ts";
import { snapshot } from "../../pub/snapshot.ts";
import { hasGetter, idOf, isFields, isSameKind, isSameValue, membersOf } from "./contents.ts";

/** One run of `assign`. */
interface Assignment {
  tree: Tree;
  /** The value that each nested pub has been given, since one pub may sit in several places. */
  given: Map<unknown, unknown>;
}

/** A getter can only enter a pub together with its object. */
function lacksGetters(present: unknown, next: unknown): boolean {
  return isFields(next) && Object.keys(next).some((key) => hasGetter(next, key) && !hasGetter(present, key));
}

/** What is to stand in the place of `present`: itself, changed if need be, or else the new value. */
function updated(present: unknown, next: unknown, assignment: Assignment): unknown {
  const { tree, given } = assignment;
  const node = nodeOf(present);
  if (given.has(present)) return isSameValue(given.get(present), next) ? present : next;
  if (lacksGetters(present, next)) return next;
  // Another tree's pub, or another row, is not ours to change.
  if (node?.tree !== tree || !isSameKind(present, next) || idOf(present) !== idOf(next)) {
    return isSameValue(node ? snapshot(node.pub) : present, next) ? present : next;
  }
  assignContainer(present as Container, next as Container, assignment);
  return present;
}

function assignFields(pub: Fields, next: Fields, assignment: Assignment): void {
  for (const key of Object.keys(pub)) if (!Object.hasOwn(next, key)) delete pub[key];
  const keys = Object.keys(next).filter((key) => !hasGetter(next, key));
  for (const key of keys.filter((key) => !hasGetter(pub, key))) {
    pub[key] = Object.hasOwn(pub, key) ? updated(pub[key], next[key], assignment) : next[key];
  }
  // A getter that has been stored as its value stays live for as long as it gives that value.
  for (const key of keys.filter((key) => hasGetter(pub, key) && !isSameValue(pub[key], next[key]))) {
    delete pub[key];
    pub[key] = next[key];
  }
}

function assignCollection(pub: Exclude<Container, Fields>, next: Container, assignment: Assignment): void {
  const before = values(pub);
  const present = new Map([...membersOf(snapshot(pub))].map(([name, { key }], index) => [name, { key, index }]));
  const members = [...membersOf(next)].map(([name, member]) => {
    const own = present.get(name);
    return own ? { ...own, value: updated(before[own.index], member.value, assignment) } : { ...member, index: -1 };
  });
  const isInPlace = (member: (typeof members)[number], index: number): boolean =>
    member.index === index && Object.is(member.value, before[index]);
  if (members.length === before.length && members.every(isInPlace)) return;

  if (Array.isArray(pub)) {
    members.forEach(({ value }, index) => (pub[index] = value));
    pub.length = members.length;
    return;
  }
  pub.clear();
  for (const { key, value } of members) {
    if (pub instanceof Map) pub.set(key, value);
    else pub.add(value);
  }
}

function assignContainer(pub: Container, next: Container, assignment: Assignment): void {
  assignment.given.set(pub, next);
  if (Array.isArray(pub) || pub instanceof Map || pub instanceof Set) assignCollection(pub, next, assignment);
  else assignFields(pub, next as Fields, assignment);
}

/** Makes a pub equal to `value`, which is of the same kind. Call it in a `batch`. */
export function assign(pub: object, value: object): void {
  assignContainer(pub as Container, value as Container, { tree: expectNode(pub).tree, given: new Map() });
}
