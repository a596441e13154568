import { expectTypeOf, test } from "vitest";
import { z } from "zod";
import { serverMutation } from "./server-mutation.ts";

test("mutations may share an invalidates function", () => {
  const tags = (_: unknown, { id }: { id: string }) => [`voyage:${id}`];
  const rename = serverMutation({
    input: z.object({ title: z.string() }),
    run: ({ id }: { id: string }, { title }) => id + title,
    invalidates: tags,
  });
  expectTypeOf(rename.run).parameter(0).toEqualTypeOf<{ id: string }>();
});

test("an inline one gets the payload, the params and the input", () => {
  serverMutation({
    input: z.object({ title: z.string() }),
    run: async ({ id }: { id: string }, { title }) => id.length + title.length,
    invalidates(payload, params, input) {
      expectTypeOf(payload).toBeNumber();
      expectTypeOf(params).toEqualTypeOf<{ id: string }>();
      expectTypeOf(input).toEqualTypeOf<{ title: string }>();
      return [];
    },
  });
});
