import { MAX_FIELDS } from "../../../wire/input-limits.ts";
import { canBeUnsent, chooseObjects } from "./choose-objects.ts";
import { childOf, createNode, type FieldNode, isBlank, isIndex } from "./field-tree.ts";
import type { Field, Reading, ReadOptions } from "./field.ts";
import { accepts, FALLBACK, isList, type Shape, shapesAt } from "./shape.ts";
import { textParsers, valuesOfText } from "./text-values.ts";

/** A field before its readings are known. */
type Place = Omit<Field, "readings" | "chosen">;

const plain = (value: unknown): Reading => ({ value });
const mayBeObject = ({ type }: Shape): boolean => type === "object" || type === "unknown";

/** The place under a key of some of a parent's objects or lists. */
function placeAt(parent: Place, containers: Shape[], key: string, node = childOf(parent.node, key)): Place {
  const path = parent.path ? `${parent.path}.${key}` : key;
  return { path, name: path, node, shapes: shapesAt(containers, key), options: parent.options };
}

function readObject(place: Place): Reading {
  const objects = place.shapes.filter(mayBeObject);
  const chosen = accepts(objects, "unknown") ? objects : chooseObjects(place.node, objects);
  const declared = chosen.flatMap(({ fields }) => [...(fields?.keys() ?? [])]);
  const parts = new Map<string, Field>();
  for (const key of new Set([...declared, ...place.node.children.keys()])) {
    const child = placeAt(place, chosen, key);
    // Of several objects that fit, one that lacks the key must not be given a `false` for it.
    const isShared = chosen.every((object) => shapesAt([object], key).length);
    if (child.shapes.length && (isShared || !isBlank(child.node))) parts.set(key, createField(child));
  }
  return { type: "object", parts };
}

function isCheckboxRow({ type, fields }: Shape): boolean {
  const row = [...(fields?.values() ?? [])].map((shapes) => shapes());
  return type === "boolean" || (accepts(row.flat(), "boolean") && row.every((shapes) => shapes.some(canBeUnsent)));
}

/** The indexes of a list's items, in order: those that were sent, and those that need not be. */
function indexesOf({ node, options }: Place, list: Shape): number[] {
  const sent = node.values.length ? [...node.values.keys()] : [...node.children.keys()].filter(isIndex).map(Number);
  const positions = [...(list.fields?.keys() ?? [])].map(Number);
  const indexes = new Set([...sent, ...positions]);
  // A row of nothing but checkboxes sends nothing when none is ticked. Any other gap is a row that was removed.
  const last = list.rest?.().some(isCheckboxRow) ? sent.reduce((a, b) => Math.max(a, b), 0) : 0;
  for (let index = 0; index < last && options.gapsLeft; index++) {
    if (!indexes.has(index)) options.gapsLeft--;
    indexes.add(index);
  }
  return [...indexes].sort((a, b) => a - b);
}

function readList(place: Place, list: Shape): Reading {
  const { values } = place.node;
  const parts = new Map<string, Field>();
  for (const index of indexesOf(place, list)) {
    const key = `${index}`;
    const item = values.length
      ? createField({ ...placeAt(place, [list], key, createNode(...values.slice(index, index + 1))), name: place.name })
      : createField(placeAt(place, [list], key));
    const first = item.readings[0]!;
    const isAbsent = "value" in first && first.value === undefined;
    if (!isAbsent || list.fields?.has(key)) parts.set(`${parts.size}`, item);
  }
  return { type: list.type === "set" ? "set" : "array", parts };
}

/** What a field stands for when nothing was sent for it. */
function readUnsent(place: Place): Reading[] {
  const { shapes } = place;
  // A union may hold itself, so an object or a tuple is filled in only where nothing else is accepted.
  const isOnlyShape = shapes.length === 1;
  const list = shapes.find((shape) => isList(shape) && (isOnlyShape || !shape.fields?.size));
  if (accepts(shapes, "undefined")) return [plain(undefined)];
  if (shapes.some((shape) => shape.type === "boolean" || shape.value === false)) return [plain(false)];
  if (accepts(shapes, "null")) return [plain(null)];
  if (list) return [readList(place, list)];
  if (accepts(shapes, "unknown")) return [plain(undefined), plain(false), plain([]), readObject(place)];
  return [isOnlyShape && accepts(shapes, "object") ? readObject(place) : plain(undefined)];
}

/** The reading of values under dotted names. There is one at most, since two would double the work with each level. */
function readChildren(place: Place): Reading | undefined {
  const { node, shapes } = place;
  const keys = [...node.children.keys()];
  const list = shapes.find((shape) => isList(shape) || shape.type === "unknown");
  const mayBeEither = shapes.some(mayBeObject);
  if (list && (!mayBeEither || (keys.length && keys.every(isIndex)))) return readList(place, list);
  return mayBeEither ? readObject(place) : undefined;
}

/** The values under one name as a list. Where the schema does not tell, that is one list for each type that they spell. */
function readAsLists(place: Place): Reading[] {
  const { node, shapes, options } = place;
  const isItem = place.name !== place.path;
  if (isItem) return [];
  if (!accepts(shapes, "unknown")) return shapes.filter(isList).map((list) => readList(place, list));
  const lists = [...Object.values(textParsers), options.parse].map((parse) =>
    node.values.map((value) => {
      const parsed = typeof value === "string" ? parse?.(value) : undefined;
      return parsed === undefined ? value : parsed;
    }),
  );
  return lists.filter((list, index) => !index || list.some((item, at) => item !== node.values[at])).map(plain);
}

function readText(text: string, { shapes, options }: Place, lists: Reading[]): Reading[] {
  const singles = valuesOfText(text, shapes).map(plain);
  const parsed = options.parse ? options.parse(text) : text;
  const takesMore = shapes.some((shape) => shape.fields || mayBeObject(shape) || shape.type === "null");
  const isSpelled = singles.length && /number|boolean/.test(typeof parsed);
  if (parsed === text || isSpelled || (singles.length && !takesMore)) return [...singles, ...lists];

  if (accepts(shapes, "unknown")) return [...singles, ...lists.slice(0, 1), plain(parsed), ...lists.slice(1)];

  // `ids=1` is a list of one and `ids=[1]` is the whole list, unless the items are strings or lists themselves.
  const items = shapesAt(shapes.filter(isList), "0");
  const isWhole = parsed === null || Array.isArray(parsed);
  const isItem =
    items.length && (!isWhole || accepts(items, "string") || accepts(items, "unknown") || items.some(isList));
  return isItem ? [...singles, ...lists, plain(parsed)] : [...singles, plain(parsed), ...lists];
}

/** The readings of the values under the field's own name. */
function readValues(place: Place): Reading[] {
  const { node, shapes } = place;
  const last = node.values.at(-1)!;
  const lists = readAsLists(place);
  // For a boolean the last value counts, so a hidden "false" can stand before a checkbox of the same name.
  if (node.values.length > 1 && (lists.length || !accepts(shapes, "boolean"))) return lists;
  if (typeof last === "string") return readText(last, place, lists);
  return accepts(shapes, "file") || accepts(shapes, "unknown") ? [plain(last), ...lists] : lists;
}

/** An empty field is a string if the schema takes one, and else absent. */
function readBlank(place: Place): Reading[] {
  const { shapes } = place;
  const texts = readValues(place).filter((reading) => "value" in reading || reading.parts.size);
  const unsent = readUnsent({ ...place, node: createNode() });
  if (accepts(shapes, "unknown")) return [...texts.slice(0, 1), ...unsent, ...texts.slice(1)];
  const mayBeLeftOut = accepts(shapes, "undefined") || accepts(shapes, "null");
  return texts.length && !mayBeLeftOut ? texts : [...texts, ...unsent];
}

function readingsOf(place: Place): Reading[] {
  const { node, shapes } = place;
  const { values, children } = node;
  if (!values.length) {
    const isLeftOut = !children.size || (accepts(shapes, "undefined") && isBlank(node));
    const reading = isLeftOut ? undefined : readChildren(place);
    return reading ? [reading] : readUnsent(place);
  }
  if (isBlank(node)) return readBlank(place);
  const readings = readValues(place);
  // What fits no shape goes to the schema as it was sent, for the schema to word the issue.
  return readings.length ? readings : [plain(values.length > 1 ? values : values[0])];
}

function createField(place: Place): Field {
  return { ...place, readings: readingsOf(place), chosen: 0 };
}

/** The field under a key of an object. */
export function createFieldAt(parent: Field, key: string): Field {
  return createField(placeAt(parent, parent.shapes, key));
}

/** The field that stands for the whole input. */
export function createRootField(node: FieldNode, shapes: Shape[], parse?: ReadOptions["parse"]): Field {
  const place = { path: "", name: "", node, shapes, options: { parse, gapsLeft: MAX_FIELDS } };
  // Filling in a `false` would keep a fallback for the whole input from applying to an empty one.
  const fallsBack = !node.children.size && shapes.includes(FALLBACK);
  const reading = fallsBack ? undefined : readChildren(place);
  return { ...place, readings: [reading ?? plain({})], chosen: 0 };
}
