import { currentScope } from "../../pub/scope.ts";
import type { GuardArgs } from "../access/browser-guard.ts";
import type { GuardRule } from "../access/rules.ts";
import type { LoaderData } from "../pages/loader-data.ts";
import type { Route } from "../pages/route.ts";

/** The server's half of a route. The same route objects run in the browser, which must not load that code. */
export interface ServerSide {
  check: (rule: GuardRule, args: GuardArgs) => Promise<void>;
  loaderOf: (route: Route) => (args: GuardArgs) => Promise<LoaderData>;
}

let provided: ServerSide | undefined;

/** Tells the routes how to load and guard on a server. */
export function provideServerSide(side: ServerSide): void {
  provided = side;
}

/** The server's half while a request is served, and nothing in a browser. Anywhere else it throws. */
export function serverSide(): ServerSide | undefined {
  if (provided && currentScope()) return provided;
  if (typeof document !== "undefined") return;
  throw new Error(
    "These routes ran on a server that does not keep its requests apart. " +
      'Pass the static handler to createDataHandler from "react-layers/server".',
  );
}
