import { type Params, redirect } from "react-router";
import { fallbackAddress, forbidden } from "../routing/access/fallback.ts";
import { admits } from "../routing/access/rules.ts";
import { bestKnownSession } from "../routing/access/visitor.ts";
import { app } from "../routing/app.ts";
import { presentAddress } from "../routing/remote/connection.ts";
import type { TestApp, TestRule } from "./app-routes.ts";
import type { UnansweredCalls } from "./unanswered.ts";

/** What a test gives for `allow`: one verdict for all, or by name a verdict or a function. */
export type GivenAllow = boolean | Record<string, unknown>;

/** Throws a refusal unless the rules of a route or a mutation admit the visitor. `matters` is for a missing `allow`. */
export type FakeGuard = (name: string, params: Params, matters?: () => boolean) => Promise<void>;

function refusalOf({ fallback }: TestRule, params: Params, signedIn: boolean): Response {
  const url = new URL(location.origin + presentAddress());
  const address = fallbackAddress(fallback, { url, params, signedIn, previous: app.router?.state.location });
  return address ? redirect(address) : forbidden();
}

/** Checks what the server would, with the test's session and with its answers in place of the `allow` functions. */
export function createFakeGuard({ rules }: TestApp, given: GivenAllow, unanswered: UnansweredCalls): FakeGuard {
  const withAllow = new Set(
    Object.values(rules).flatMap((list) => list.flatMap((one) => (one.asksServer ? one.name : []))),
  );
  const stray = Object.keys(given).find((name) => !withAllow.has(name));
  if (stray !== undefined) {
    throw new Error(`renderPage(): "${stray}" has no "allow". These have one: ${[...withAllow].join(", ") || "none"}.`);
  }

  function answerFor(name: string, matters?: () => boolean): unknown {
    if (typeof given === "boolean") return given;
    if (Object.hasOwn(given, name)) return given[name];
    unanswered.fail(`The "allow" of "${name}"`, `its verdict: allow: { ${JSON.stringify(name)}: true }`, matters);
  }

  async function ruleAdmits(rule: TestRule, params: Params, matters?: () => boolean): Promise<boolean> {
    const session = await bestKnownSession();
    if (!admits([rule], session?.roles)) return false;
    const answer = rule.asksServer ? answerFor(rule.name, matters) : true;
    return (typeof answer === "function" ? await answer({ params, session }) : answer) === true;
  }

  return async (name, params, matters) => {
    for (const rule of rules[name] ?? []) {
      if (!(await ruleAdmits(rule, params, matters))) throw refusalOf(rule, params, !!(await bestKnownSession()));
    }
  };
}
