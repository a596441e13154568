import type { Params } from "react-router";
import { redirectOf } from "../compat/single-fetch.ts";
import { isDataWithInit, toBoundaryError } from "../compat/thrown-response.ts";
import type { MutationAnswerer } from "../routing/mutations/send-mutation.ts";
import { pickParams } from "../routing/pages/loader-data.ts";
import { matchTable, tableRoute } from "../routing/remote/route-table.ts";
import { InvalidInput } from "../server/mutations/server-mutation.ts";
import type { FakeGuard } from "./fake-guard.ts";
import type { UnansweredCalls } from "./unanswered.ts";

type MutationEnd = Awaited<ReturnType<MutationAnswerer>>;

async function failureOf(thrown: unknown): Promise<MutationEnd> {
  if (thrown instanceof InvalidInput) return { result: { issues: { ...thrown.issues } } };
  const redirect = redirectOf(thrown);
  return { result: redirect ? { redirect, refused: true } : { error: await toBoundaryError(thrown) } };
}

// The test cannot know the mutation's tags, so a success outdates every route's data.
async function endOf(answer: unknown, params: Params, input: unknown): Promise<MutationEnd> {
  let value = answer;
  try {
    if (typeof answer === "function") value = await answer(params, input);
  } catch (thrown) {
    if (!redirectOf(thrown)) throw thrown;
    value = thrown;
  }
  const redirect = redirectOf(value);
  if (redirect) return { result: { redirect }, outdates: true };
  if (value instanceof Error || (value instanceof Response && !value.ok)) throw value;
  return { result: { data: isDataWithInit(value) ? value.data : value }, outdates: true };
}

/** Answers named mutations with what a test gives, behind their rules. */
export function fakeMutations(
  given: Record<string, unknown>,
  guard: FakeGuard,
  unanswered: UnansweredCalls,
): MutationAnswerer {
  const stray = Object.keys(given).find((name) => !tableRoute(name)?.mutations?.includes(name));
  if (stray !== undefined) throw new Error(`renderPage(): no mutation is named "${stray}". A name is "route.key".`);

  return async ({ name, address, input }) => {
    const params = pickParams(tableRoute(name)!.params, matchTable(address.split("?")[0]!).at(-1)?.params ?? {});
    try {
      await guard(name, params);
      if (!Object.hasOwn(given, name)) {
        unanswered.fail(`Mutation "${name}"`, `its answer: mutations: { ${JSON.stringify(name)}: () => … }`);
      }
      return await endOf(given[name], params, input);
    } catch (thrown) {
      return failureOf(thrown);
    }
  };
}
