import { parseArgs } from "node:util";
import { isRecord } from "../../runtime/routing/config/fields.ts";
import { ConfigError } from "../../runtime/routing/config/problems.ts";
import { loadModel } from "./load-model.ts";
import { type NavReport, reportNav, reportRoutes, type RoleLists, type RouteReport } from "./reports.ts";
import { type TreeRow, treeTable } from "./table.ts";

const HELP = `Usage: react-layers routes [folder] [options]

Prints the route tree with each route's name, address, query and effective roles, its ancestors' included.

Options:
  --nav        Print the menus in its place
  --json       Print JSON. There, "roles" is a list of lists, and a visitor needs one role from each
  -h, --help   Show this`;

function rolesText(access: RoleLists): string {
  const lists = access.map((roles) =>
    roles.length > 1 && access.length > 1 ? `(${roles.join(" or ")})` : roles.join(" or "),
  );
  return lists.join(" and ") || "(public)";
}

function routeRow({ name, address, query, roles, children }: RouteReport): TreeRow {
  const queries = isRecord(query) ? Object.entries(query).map(([key, part]) => `${key}: ${part}`) : [query ?? "-"];
  return { cells: [name, address, queries.join(", "), rolesText(roles)], children: children.map(routeRow) };
}

function navRow({ label, hidden, section, name, address, roles, children }: NavReport): TreeRow {
  const cells = [hidden ? `${label} (hidden)` : label, section!, name, address ?? "-", rolesText(roles)];
  return { cells, children: children.map(navRow) };
}

/** `react-layers routes`. */
export async function routesCommand(args: string[]): Promise<number> {
  const options = {
    json: { type: "boolean" },
    nav: { type: "boolean" },
    help: { type: "boolean", short: "h" },
  } as const;
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  if (values.help) {
    console.log(HELP);
    return 0;
  }
  const { tree, problems } = await loadModel(positionals[0]);
  if (problems.length) throw new ConfigError(problems);
  if (values.json) console.log(JSON.stringify(values.nav ? reportNav(tree) : reportRoutes(tree), null, 2));
  else if (values.nav)
    console.log(treeTable(["LABEL", "SECTION", "NAME", "ADDRESS", "ROLES"], reportNav(tree).map(navRow)));
  else console.log(treeTable(["NAME", "ADDRESS", "QUERY", "ROLES"], reportRoutes(tree).map(routeRow)));
  return 0;
}
