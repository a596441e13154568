/** Values that one field holds whole. */
type Leaf =
  | string
  | number
  | bigint
  | boolean
  | symbol
  | null
  | undefined
  | Date
  | Blob
  | ReadonlyMap<unknown, unknown>
  | ReadonlySet<unknown>;

/** A key, and the paths that go on from it. */
type PathsFrom<Key extends string | number, Value, Levels extends unknown[]> =
  `${Key}` | `${Key}.${PathsBelow<Value, [...Levels, Key]>}`;

type PathsOfKeys<Value, Keys extends keyof Value, Levels extends unknown[]> = Keys extends string | number
  ? PathsFrom<Keys, Value[Keys], Levels>
  : never;

// A recursive type has no last level, so from the seventh on any path is taken.
type PathsBelow<Value, Levels extends unknown[]> = unknown extends Value
  ? string
  : Value extends Leaf
    ? never
    : Levels["length"] extends 6
      ? string
      : Value extends readonly unknown[]
        ? number extends Value["length"]
          ? PathsFrom<number, Value[number], Levels>
          : PathsOfKeys<Value, keyof Value & `${number}`, Levels>
        : PathsOfKeys<Value, keyof Value, Levels>;

/** The dotted paths of an input's fields, such as `"title"` and `"stops.0.port"`. Any string, if the input is unknown. */
export type FieldPath<Input> = PathsBelow<Input, []>;

type ValueUnder<Value, Key extends string> = Value extends readonly (infer Item)[]
  ? Item
  : Key extends keyof Value
    ? Value[Key]
    : unknown;

/** What an input has at a dotted path, or `unknown`. */
export type ValueAt<Input, Path extends string> = Path extends `${infer Key}.${infer Rest}`
  ? ValueAt<ValueUnder<NonNullable<Input>, Key>, Rest>
  : ValueUnder<NonNullable<Input>, Path>;
