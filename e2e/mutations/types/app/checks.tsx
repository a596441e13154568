import { type MutationInput, type MutationPayload, runMutation, useNamedMutation } from "react-layers";

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

export const inferred: [
  Same<MutationPayload<"voyage.rename">, { title: string; at: Date }>,
  Same<MutationPayload<"voyage.counted">, { id: string; double: number }>,
  Same<MutationPayload<"ship.touch">, number>,
  Same<MutationPayload<"ship.finish">, string | undefined>,
  Same<MutationPayload<"login.enter">, undefined>,
  Same<MutationInput<"voyage.rename">, { title: string }>,
  Same<MutationInput<"voyage.counted">, { count: string }>,
  Same<MutationInput<"cabin.note">, { text: string }>,
] = [true, true, true, true, true, true, true, true];

export async function outsideReact() {
  (await runMutation("voyage.rename", { id: 1 }, { title: "Home" })).at.getTime();
  await runMutation("login.leave", {});
  // @ts-expect-error -- no such name
  await runMutation("voyage.renam", { id: "1" }, { title: "Home" });
  // @ts-expect-error -- a param is missing
  await runMutation("voyage.rename", {}, { title: "Home" });
  // @ts-expect-error -- the input is missing
  await runMutation("voyage.rename", { id: "1" });
  // @ts-expect-error -- a plain function takes no input
  await runMutation("voyage.remove", { id: "1" }, { title: "Home" });
}

export function useChecks() {
  // @ts-expect-error -- no such name
  useNamedMutation("voyage");
  // @ts-expect-error -- no such param
  useNamedMutation("voyage.rename", { params: { slug: "1" } });
  // @ts-expect-error -- no such field
  useNamedMutation("voyage.rename", { optimistic: (_edit, input) => input.name });

  // @ts-expect-error -- zod wants a string
  void useNamedMutation("voyage.rename").run({ title: 1 });
  // @ts-expect-error -- valibot wants a string, which it then makes a number
  void useNamedMutation("voyage.counted").run({ count: 1 });
  // @ts-expect-error -- arktype wants a string
  void useNamedMutation("cabin.note").run({ text: 1 });

  const save = useNamedMutation("survey.save");
  // @ts-expect-error -- no such field
  save.field("stops.0.prot");
  // @ts-expect-error -- no such field
  void save.issues.titel;
  // @ts-expect-error -- a plain function has no fields
  useNamedMutation("voyage.remove").field("title");

  const rename = useNamedMutation("voyage.rename");
  // @ts-expect-error -- there is no payload before a success
  void rename.payload.title;
  return rename.status === "FULFILLED" && rename.payload.title;
}
