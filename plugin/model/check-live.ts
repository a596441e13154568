import { about } from "../../runtime/routing/config/problems.ts";
import type { Model } from "./model.ts";
import { parseReference } from "./reference.ts";
import { liveRouteNames, serverQueryNames } from "./server-calls.ts";

const NO_SERVER = "needs a server, and react-router.config has ssr: false";

/** Reports a `live` or a `bus` that could not work. */
export function checkLive({ tree, mode, bus, problems }: Model): void {
  if (bus && !mode.ssr) problems.push(`The config: "bus" ${NO_SERVER}. Leave it out, or turn ssr on.`);
  else if (bus && !bus.serverOnly) {
    const { file } = parseReference(bus.reference);
    problems.push(`The config: "bus" must stay on the server, but ${file} is no .server file. Move it to one.`);
  }
  const hasServerQuery = tree.nodes.some((node) => serverQueryNames(node).length);
  for (const name of liveRouteNames(tree)) {
    const report = (problem: string): void => void problems.push(about({ name }, problem));
    if (!mode.ssr) report(`"live" ${NO_SERVER}. Give the query a "pollInterval", or turn ssr on.`);
    else if (!hasServerQuery)
      report('"live" refreshes queries in .server files, and the app has none. Move its query to one.');
  }
}
