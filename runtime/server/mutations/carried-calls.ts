// Which entries the answer to a mutation brings along, so that the page needs no second request.
import { app, pathAndSearch } from "../../routing/app.ts";
import { pickParams } from "../../routing/pages/loader-data.ts";
import { routes } from "../../routing/pages/route.ts";
import type { Call } from "../../wire/format.ts";
import type { WireApp } from "../wire/exchange.ts";
import { serverRouteOf } from "../wire/server-route.ts";
import type { MutationEnd } from "./run-mutation.ts";

type Outdates = NonNullable<MutationEnd["outdates"]>;

function isOutdated({ tags }: Call, outdates: Outdates): boolean {
  return outdates === true || !tags || tags.some((tag) => outdates.includes(tag));
}

// The same text for two addresses at which a route's queries get the same argument.
function argumentKey(wire: WireApp, routeId: string, address: string): string {
  const [pathname = "", search] = address.split("?");
  const route = routes.get(routeId)!;
  return JSON.stringify([pickParams(route.params, wire.match(pathname).params), route.search && search]);
}

function callsOfPage(wire: WireApp, url: URL, stillGood: readonly Call[]): Call[] {
  const address = pathAndSearch(url);
  return wire.match(url.pathname).routes.flatMap((match) => {
    const server = serverRouteOf(match);
    if (!server) return [];
    const verdicts = routes.get(server.id)!.verdicts?.all.map(({ name }) => name) ?? [];
    const key = argumentKey(wire, server.id, address);
    const browserHas = (name: string): boolean =>
      stillGood.some((call) => call.name === name && argumentKey(wire, server.id, call.address) === key);
    return [...server.queries.keys(), ...verdicts]
      .filter((name) => !browserHas(name))
      .map((name) => ({ name, address }));
  });
}

/** The outdated ones of the entries in use or, after a redirect, those of the next page that the browser lacks. */
export function carriedCalls(wire: WireApp, { result, outdates }: MutationEnd, inUse: Call[], origin: string): Call[] {
  if (!outdates) return [];
  const outdated = inUse.filter((call) => isOutdated(call, outdates));
  if (!("redirect" in result)) return outdated.map(({ name, address }) => ({ name, address }));
  const { location, reload } = result.redirect;
  if (reload || !/^\/(?![/\\])/.test(location)) return [];
  const stillGood = inUse.filter((call) => !outdated.includes(call));
  return callsOfPage(wire, new URL(origin + app.basename + location), stillGood);
}
