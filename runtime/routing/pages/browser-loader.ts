import type { ShouldRevalidateFunction } from "react-router";
import { isHotUpdate } from "../../compat/browser-manifest.ts";
import { type AnyQuery, isOutdated, loadEntry, readEntry } from "../../query/router-port.ts";
import { type GuardArgs, withoutRefusalLoop } from "../access/browser-guard.ts";
import { visitorNumber, whenVisitorKnown } from "../access/visitor.ts";
import { app, isRevalidatingForApp } from "../app.ts";
import {
  entriesOf,
  isOpenWith,
  isOurLoaderData,
  type LoaderData,
  readAddress,
  type RouteEntry,
} from "./loader-data.ts";
import { keepUpWithRouter } from "./navigation.ts";
import { type Route, routes } from "./route.ts";
import { hearRevalidation } from "./writes.ts";

/** One run of a route's loader. */
interface Loading extends GuardArgs {
  route: Route;
  /** The route is open with the same arguments already. */
  isOpen: boolean;
  /** The app has asked for new data. */
  force: boolean;
}

/** Set by `persistQueries`. `whenRestored` resolves if an entry gets a stored payload before `ended`, or else with it. */
export const storedEntries: {
  whenRestored?: (query: AnyQuery, args: readonly unknown[], ended: Promise<unknown>) => Promise<unknown>;
} = {};

async function loadRouteEntry(loading: Loading, { query, args, isRemote, setAddress }: RouteEntry): Promise<void> {
  const { route, isOpen, force, request, url } = loading;
  setAddress?.(args, url);
  const cached = readEntry(query, [args]);
  const outdated = isOutdated(query, [args]);
  if (isOpen && cached?.status === "FULFILLED" && !force && !outdated) return;

  const visitor = visitorNumber();
  const load = (): Promise<unknown> => loadEntry(query, [args], { force, signal: request.signal });
  // The server checks `allow` before its own queries, and the browser must do so before the others.
  const loaded = route.verdicts && !isRemote ? route.verdicts.whenAllowed(loading).then(load) : load();
  // A payload that has only aged may show on a page that opens. One that a write has outdated may only stay on show.
  const canShow = !!cached?.hasPayload && (isOpen || !outdated);
  const ended = loaded.catch((thrown: unknown) => {
    // A page that shows something else meanwhile reads the failure from its entry. A change of visitor aborts every
    // query, which is no failure: the route is about to be loaded again.
    if (!canShow && !route.pending && visitor === visitorNumber()) throw withoutRefusalLoop(thrown);
  });
  // After a write, and on revalidate(), React Router's users expect new data by the time the router is idle.
  if (canShow ? !force && !outdated : route.pending) return;
  await ((!force && storedEntries.whenRestored?.(query, [args], ended)) || ended);
}

/** A route's `clientLoader`: it feeds the query pub, and waits only if there is nothing to show meanwhile. */
export function browserLoader({ id }: Route): (args: GuardArgs) => Promise<LoaderData> {
  return async (args) => {
    keepUpWithRouter();
    // A hot update defines the route again, while the router keeps this loader.
    const route = routes.get(id)!;
    let visitor = visitorNumber();
    const loaderData = await readAddress(route, args.params, args.url);
    // A hot update revalidates too, and an edited query refreshes by itself.
    const force = isRevalidatingForApp() && !isHotUpdate();
    const loading = { ...args, route, isOpen: isOpenWith(id, loaderData.$args), force };
    const loadAll = (): Promise<unknown> =>
      Promise.all(entriesOf(route, loaderData.$args).map((entry) => loadRouteEntry(loading, entry)));

    await loadAll();
    await whenVisitorKnown();
    // A private route stays marked as the previous visitor's, and so is guarded again before it loads anything.
    if (visitor !== visitorNumber() && !route.access && !args.request.signal.aborted) {
      visitor = visitorNumber();
      await loadAll();
    }
    return { ...loaderData, visitor };
  };
}

/** A route's `shouldRevalidate`: as the router says, and also before a page opens below a layout that is outdated. */
export function routeRevalidation({ id }: Route): ShouldRevalidateFunction {
  return (args) => {
    hearRevalidation(args);
    if (args.defaultShouldRevalidate) return true;
    const open: unknown = app.router?.state.loaderData[id];
    if (args.currentUrl.pathname === args.nextUrl.pathname || !isOurLoaderData(open)) return false;
    const isForAnotherVisitor = (open.visitor ?? 0) !== visitorNumber();
    return (
      isForAnotherVisitor || entriesOf(routes.get(id)!, open.$args).some((one) => isOutdated(one.query, [one.args]))
    );
  };
}
