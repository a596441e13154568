import { MAX_FIELDS } from "../../../wire/input-limits.ts";
import { canBeUnsent, chooseObjects } from "./choose-objects.ts";
import { childOf, createNode, type FieldNode, isBlank, isIndex } from "./field-tree.ts";
import { accepts, isList, type Shape, shapesAt } from "./shape.ts";
import { textParsers, valuesOfText } from "./text-values.ts";

/** One place in a schema's input, with the values that the sent text may stand for. */
export interface Field {
  /** The dotted path as the form counts: it differs from the input's where the form's indexes have gaps. */
  path: string;
  /** The name under which it was sent. The items of a repeated name share one. */
  name: string;
  node: FieldNode;
  shapes: Shape[];
  /** The possible values, likeliest first. */
  readings: Reading[];
  /** The index of the reading in use. */
  chosen: number;
}

/** A plain value, or an object or a list whose parts are fields with readings of their own. */
export type Reading = { value: unknown } | { type: Shape["type"]; parts: Map<string, Field> };

/** Gives one more value that a text may stand for, or the text itself. */
export type ParseText = (text: string) => unknown;

type Place = Pick<Field, "path" | "name" | "node" | "shapes"> & { parse?: ParseText };

const plain = (value: unknown): Reading => ({ value });
const join = (path: string, key: string): string => (path ? `${path}.${key}` : key);

/** The place under a key of an object or a list. */
function placeAt(parent: Place, parents: Shape[], key: string, node = childOf(parent.node, key)): Place {
  const path = join(parent.path, key);
  return { path, name: path, node, shapes: shapesAt(parents, key), parse: parent.parse };
}

function readObject(place: Place, objects: Shape[]): Reading {
  const chosen = accepts(objects, "unknown") ? objects : chooseObjects(place.node, objects);
  const declared = chosen.flatMap(({ fields }) => [...(fields?.keys() ?? [])]);
  const parts = new Map<string, Field>();
  for (const key of new Set([...declared, ...place.node.children.keys()])) {
    const child = placeAt(place, chosen, key);
    // Of several objects that fit, one that lacks the key does without it.
    const isShared = chosen.every((object) => shapesAt([object], key).length);
    if (child.shapes.length && (isShared || !isBlank(child.node))) parts.set(key, createField(child));
  }
  return { type: "object", parts };
}

// A row of nothing but checkboxes sends nothing when none is ticked. Any other gap is a row that was removed.
function keepsGaps(list: Shape): boolean {
  const isCheckboxes = ({ type, fields = new Map() }: Shape): boolean => {
    const row: Shape[][] = [...fields.values()].map((shapes) => shapes());
    return type === "boolean" || (accepts(row.flat(), "boolean") && row.every((shapes) => shapes.some(canBeUnsent)));
  };
  return !!list.rest?.().some(isCheckboxes);
}

function itemsOf(place: Place, list: Shape): Place[] {
  const { values, children } = place.node;
  if (values.length) {
    return values.map((value, index) => ({
      ...placeAt(place, [list], `${index}`, createNode(value)),
      name: place.name,
    }));
  }
  const sent = [...children.keys()].filter(isIndex).map(Number);
  const length = Math.min(Math.max(-1, ...sent.slice(0, MAX_FIELDS)) + 1, MAX_FIELDS);
  const gaps = keepsGaps(list) ? Array(length).keys() : [];
  const positions = [...(list.fields?.keys() ?? [])].map(Number);
  const indexes = [...new Set([...positions, ...gaps, ...sent])].sort((a, b) => a - b);
  return indexes.map((index) => placeAt(place, [list], `${index}`));
}

function isAbsent({ readings: [first] }: Field): boolean {
  return "value" in first! && first.value === undefined;
}

function readList(place: Place, list: Shape): Reading {
  const items = itemsOf(place, list).map(createField);
  const present = items.filter((item, index) => list.fields?.has(`${index}`) || !isAbsent(item));
  return {
    type: list.type === "set" ? "set" : "array",
    parts: new Map(present.map((item, index) => [`${index}`, item])),
  };
}

/** What a field stands for when nothing was sent for it. */
function readUnsent(place: Place): Reading[] {
  const { shapes } = place;
  const list = shapes.find(isList);
  if (accepts(shapes, "undefined")) return [plain(undefined)];
  if (shapes.some((shape) => shape.type === "boolean" || shape.value === false)) return [plain(false)];
  if (accepts(shapes, "null")) return [plain(null)];
  if (list) return [readList(place, list)];
  if (accepts(shapes, "unknown")) return [plain(undefined), plain(false), plain([]), readObject(place, shapes)];
  return [shapes.length === 1 && accepts(shapes, "object") ? readObject(place, shapes) : plain(undefined)];
}

/** The readings of values under dotted names. */
function readChildren(place: Place): Reading[] {
  const { node, shapes } = place;
  const hasIndexes = [...node.children.keys()].every(isIndex);
  const lists = hasIndexes ? shapes.filter((shape) => isList(shape) || shape.type === "unknown") : [];
  const objects = shapes.filter(({ type }) => type === "object" || type === "unknown");
  const readings = lists.slice(0, 1).map((list) => readList(place, list));
  // Readings are built whole, so two of them at each level would double the work with every level.
  return readings.length ? readings : objects.length ? [readObject(place, objects)] : [];
}

/** For a schema that does not say whether it wants a list: the values as a list of each type that they spell. */
function guessLists({ node: { values }, parse }: Place): Reading[] {
  const lists = [...Object.values(textParsers), ...(parse ? [parse] : [])].map((parser) =>
    values.map((value) => (typeof value === "string" ? (parser(value) ?? value) : value)),
  );
  return lists.filter((list, index) => !index || list.some((item, at) => item !== values[at])).map(plain);
}

/** The readings of the values under the field's own name. */
function readValues(place: Place): Reading[] {
  const { shapes, parse } = place;
  const { values } = place.node;
  const last = values.at(-1)!;
  const isUnknown = accepts(shapes, "unknown");
  const lists = isUnknown ? guessLists(place) : shapes.filter(isList).map((list) => readList(place, list));
  // A hidden "false" before a checkbox of the same name makes an unticked box count.
  if (values.length > 1 && (lists.length || !accepts(shapes, "boolean"))) return lists;
  if (typeof last !== "string")
    return lists.length && !isUnknown && !accepts(shapes, "file") ? lists : [plain(last), ...lists];

  const singles = valuesOfText(last, shapes);
  const parsed = parse ? parse(last) : last;
  const isNew = parsed !== last && (!singles.length || (typeof parsed === "object" && shapes.some(takesParsed)));
  if (!isNew) return [...singles.map(plain), ...lists];
  // `ids=1` is a list of one and `ids=[1]` is the whole list, but a list of strings takes any text as an item.
  const isItem = shapes.some((list) => isList(list) && takesAsItem(shapesAt([list], "0"), parsed));
  return [...singles.map(plain), ...(isItem ? [...lists, plain(parsed)] : [plain(parsed), ...lists])];
}

function takesParsed(shape: Shape): boolean {
  return !!shape.fields || shape.type === "unknown" || shape.type === "null";
}

function takesAsItem(items: Shape[], parsed: unknown): boolean {
  return parsed !== null && (!Array.isArray(parsed) || accepts(items, "string") || items.some(isList));
}

function readingsOf(place: Place): Reading[] {
  const { node, shapes } = place;
  const { values, children } = node;
  const isOptional = accepts(shapes, "undefined");
  if (!values.length) {
    // The empty rows of an optional list or the empty fields of an optional object leave it out.
    const readings = children.size && !(isOptional && isBlank(node)) ? readChildren(place) : [];
    return readings.length ? readings : readUnsent(place);
  }
  const readings = readValues(place);
  if (!isBlank(node)) return readings.length ? readings : [plain(values.length > 1 ? values : values[0])];

  const texts = readings.filter((reading) => "value" in reading || reading.parts.size);
  const unsent = readUnsent({ ...place, node: createNode() });
  if (accepts(shapes, "unknown")) return [texts[0]!, ...unsent, ...texts.slice(1)];
  const mayBeLeftOut = isOptional || accepts(shapes, "null");
  return texts.length && !mayBeLeftOut ? texts : [...texts, ...unsent];
}

function createField(place: Place): Field {
  return { ...place, readings: readingsOf(place), chosen: 0 };
}

/** Adds a field that nothing was sent for to an object whose keys only the schema's issues reveal. */
export function addUnsentField(parent: Field, parts: Map<string, Field>, key: string): void {
  parts.set(key, createField(placeAt(parent, parent.shapes, key)));
}

/** The field that stands for the whole input. */
export function createRootField(node: FieldNode, shapes: Shape[], parse?: ParseText): Field {
  const place = { path: "", name: "", node, shapes, parse };
  // A schema with a fallback for the whole input is left to apply it to an empty one.
  const isLeftEmpty = !node.children.size && accepts(shapes, "undefined");
  const isList = !accepts(shapes, "object") && (node.children.size > 0 || !accepts(shapes, "unknown"));
  const [reading] = isList ? readChildren(place) : [];
  const objects = shapes.filter(({ type }) => type === "object" || type === "unknown");
  return { ...place, readings: [isLeftEmpty ? plain({}) : (reading ?? readObject(place, objects))], chosen: 0 };
}

/** The value that a field's chosen readings make. */
export function valueOf({ readings, chosen }: Field): unknown {
  const reading = readings[chosen]!;
  if ("value" in reading) return reading.value;
  const entries = [...reading.parts].map(([key, part]) => [key, valueOf(part)] as const);
  if (reading.type === "object") return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  const items = entries.map(([, value]) => value);
  return reading.type === "set" ? new Set(items) : items;
}
