import { parseArgs } from "node:util";
import { isRecord } from "../../runtime/routing/config/fields.ts";
import { ConfigError } from "../../runtime/routing/config/problems.ts";
import { loadModel } from "./load-model.ts";
import {
  type MutationReport,
  type NavReport,
  reportNav,
  reportRoutes,
  type RouteReport,
  type RulesReport,
} from "./reports.ts";
import { type TreeRow, treeTable } from "./table.ts";

const HELP = `Usage: react-layers routes [folder] [options]

Prints the route tree with each route's name, address, query and effective rules, its ancestors' included.
Below it stand the mutations with their rules. Those that are open to guests are marked.

Options:
  --nav        Print the menus in its place
  --json       Print JSON. There, "roles" is a list of lists, and a visitor needs one role from each
  -h, --help   Show this`;

function rulesText({ roles, signedIn, allow }: RulesReport): string {
  const count = (roles.length || Number(signedIn)) + allow.length;
  const anyOf = (list: readonly string[]): string =>
    list.length > 1 && count > 1 ? `(${list.join(" or ")})` : list.join(" or ");
  const bySession = signedIn && !roles.length ? ["signed in"] : roles.map(anyOf);
  return [...bySession, ...allow.map((reference) => `allow ${reference}`)].join(" and ") || "(public)";
}

function routeRow({ name, address, query, children, ...rules }: RouteReport): TreeRow {
  const queries = isRecord(query) ? Object.entries(query).map(([key, one]) => `${key}: ${one}`) : [query ?? "-"];
  return { cells: [name, address, queries.join(", "), rulesText(rules)], children: children.map(routeRow) };
}

function navRow({ label, hidden, section, name, address, children, ...rules }: NavReport): TreeRow {
  const cells = [hidden ? `${label} (hidden)` : label, section!, name, address ?? "-", rulesText(rules)];
  return { cells, children: children.map(navRow) };
}

function mutationRow(mutation: MutationReport): TreeRow {
  const { name, run, signedIn, openToGuests } = mutation;
  const rules = signedIn ? rulesText(mutation) : `${rulesText(mutation)} (guests too, if it admits them)`;
  return { cells: [name, run, openToGuests ? "(open to guests)" : rules], children: [] };
}

function mutationsIn(routes: readonly RouteReport[]): MutationReport[] {
  return routes.flatMap(({ mutations, children }) => [...mutations, ...mutationsIn(children)]);
}

function routesText(routes: readonly RouteReport[]): string {
  const tables = [treeTable(["NAME", "ADDRESS", "QUERY", "ROLES"], routes.map(routeRow))];
  const mutations = mutationsIn(routes);
  if (mutations.length) tables.push(treeTable(["MUTATION", "RUNS", "RULES"], mutations.map(mutationRow)));
  return tables.join("\n\n");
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
  else console.log(routesText(reportRoutes(tree)));
  return 0;
}
