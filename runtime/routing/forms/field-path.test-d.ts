import { expectTypeOf, test } from "vitest";
import type { FieldPath, ValueAt } from "./field-path.ts";
import type { InitialFor } from "./field-props.ts";

test("paths lead through objects, lists, optionals and unions", () => {
  expectTypeOf<FieldPath<{ title: string; stops?: readonly { port: string }[] | null }>>().toEqualTypeOf<
    "title" | "stops" | `stops.${number}` | `stops.${number}.port`
  >();
  expectTypeOf<FieldPath<{ tags: string[] }>>().toEqualTypeOf<"tags" | `tags.${number}`>();
  expectTypeOf<FieldPath<{ a: 1 } | { b: { c?: 2 } } | undefined>>().toEqualTypeOf<"a" | "b" | "b.c">();
  expectTypeOf<FieldPath<{ at: [number, { x: 1 }] }>>().toEqualTypeOf<"at" | "at.0" | "at.1" | "at.1.x">();
  expectTypeOf<FieldPath<{ counts: Record<string, number> }>>().toEqualTypeOf<"counts" | `counts.${string}`>();
});

test("paths stop at values that one field holds whole", () => {
  type Input = { a: Date; b: File; c: Blob; d: Map<string, { x: 1 }>; e: Set<{ x: 1 }>; f: string & { brand: 1 } };
  expectTypeOf<FieldPath<Input>>().toEqualTypeOf<keyof Input>();
  expectTypeOf<FieldPath<undefined>>().toBeNever();
});

test("any path goes into what is unknown", () => {
  expectTypeOf<FieldPath<unknown>>().toEqualTypeOf<string>();
  expectTypeOf<FieldPath<{ a: unknown }>>().toEqualTypeOf<"a" | `a.${string}`>();
});

test("a recursive type is checked for its first levels", () => {
  interface Tree {
    name: string;
    children: Tree[];
  }
  expectTypeOf<"children.0.children.1.name">().toExtend<FieldPath<Tree>>();
  expectTypeOf<"children.0.children.0.children.0.children.0.name">().toExtend<FieldPath<Tree>>();
  expectTypeOf<"children.0.nmae">().not.toExtend<FieldPath<Tree>>();
});

test("a boolean's field does not start with a number", () => {
  type Input = { done: boolean; crew?: number; stops?: { paid?: boolean }[]; rest: unknown };
  type Initial<Path extends string> = InitialFor<ValueAt<Input, Path>>;
  expectTypeOf<boolean | undefined>().toExtend<Initial<"done">>();
  expectTypeOf<number>().not.toExtend<Initial<"done">>();
  expectTypeOf<number>().not.toExtend<Initial<"stops.0.paid">>();
  expectTypeOf<number>().toExtend<Initial<"crew">>();
  expectTypeOf<number>().toExtend<Initial<"rest.any">>();
});
