import { branchOf, matcherOf } from "../../runtime/routing/config/match.ts";
import { about } from "../../runtime/routing/config/problems.ts";
import type { RouteNode } from "../../runtime/routing/config/types.ts";
import { SESSION_ROUTE } from "../../runtime/wire/format.ts";
import { SERVER_KEYS } from "./check-sides.ts";
import type { Model } from "./model.ts";

const NO_SERVER = "needs a server, and react-router.config has ssr: false";
const INSTEAD = {
  action: 'Use "clientAction"',
  middleware: 'Use "clientMiddleware"',
  headers: "Set them at your host",
};

/** Reports what cannot work without a server. */
export function checkServerless({ mode, routes, session, problems }: Model): void {
  if (mode.ssr) return;
  if (session?.serverOnly) {
    const fix = "Use a function that fetches the session, or turn ssr on.";
    problems.push(`The config: a .server "session" ${NO_SERVER}. ${fix}`);
  }
  for (const { node, code } of routes) {
    for (const { reference } of code.query.filter(({ serverOnly }) => serverOnly)) {
      const fix = 'Move it to a file without ".server", or turn ssr on.';
      problems.push(about(node, `its query ${reference} ${NO_SERVER}. ${fix}`));
    }
    if (node.entry.allow) problems.push(about(node, `"allow" ${NO_SERVER}. Check in the API, or turn ssr on.`));
    if (node.mutations.length) {
      problems.push(about(node, `"mutations" ${NO_SERVER}. Use "clientAction" or createQuery, or turn ssr on.`));
    }
    for (const key of SERVER_KEYS.filter((key) => code[key].length)) {
      problems.push(about(node, `"${key}" ${NO_SERVER}. ${INSTEAD[key]}, or turn ssr on.`));
    }
  }
}

/** Decides which addresses are prerendered, never a private one, and marks the routes whose loaders the build runs. */
export function choosePrerendered(model: Model): void {
  const { mode, tree, problems } = model;
  if (!mode.prerender.length) return;
  const match = matcherOf(tree);
  const rendered = new Set<RouteNode>();
  for (const address of mode.prerender) {
    if (address === `/${SESSION_ROUTE}`) continue;
    const node = match(`/${address}`.replace(/^\/+/, "/"));
    if (!node?.access.length) {
      model.prerender.push(address);
      for (const above of branchOf(node)) rendered.add(above);
    } else if (!mode.prerenderAll) {
      const fix = 'Take it out of "prerender" in react-router.config.';
      problems.push(about(node, `it is private, but prerendering ${address} would make it a public file. ${fix}`));
    }
  }
  for (const route of model.routes) route.loadsOnServer ||= rendered.has(route.node);
}
