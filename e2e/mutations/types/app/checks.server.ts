import type { ActionArgs } from "react-layers";
import { serverMutation } from "react-layers/server";
import { data } from "react-router";
import * as v from "valibot";

export const counted = serverMutation({
  input: v.object({ count: v.pipe(v.string(), v.transform(Number)) }),
  run: async ({ id }: { id: string }, { count }) => data({ id, double: count * 2 }),
  invalidates(payload, params, input) {
    // @ts-expect-error -- the payload is what data() holds
    void payload.data;
    // @ts-expect-error -- no such param
    void params.slug;
    // @ts-expect-error -- the input is the schema's output
    void input.count.length;
    return [payload.double.toFixed(), params.id, input.count.toFixed()];
  },
});

// @ts-expect-error -- tags are strings
serverMutation({ run: () => 1, invalidates: (payload) => [payload] });

export function action({ params }: ActionArgs<"voyage">) {
  // @ts-expect-error -- no such param
  void params.slug;
  return params.id.length;
}

export const bySlug = ({ slug }: { slug: string }) => slug;

export const byTitle = serverMutation({ run: ({ title }: { title: string }) => title });
