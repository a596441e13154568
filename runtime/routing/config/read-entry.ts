import { fallback } from "./check-fallbacks.ts";
import { checkNav } from "./check-nav.ts";
import { ACCESS_KEYS, anything, checkFields, flag, list, record, type Report, roles, rule } from "./fields.ts";
import { about } from "./problems.ts";
import { accessRuleOf, checkNeedsSession, readMutations } from "./read-mutations.ts";
import { joinPath, pathProblem } from "./route-path.ts";
import { CODE_KEYS, type Dialect, type Entry, type RouteNode, type RouteTree, type Rule } from "./types.ts";

// React Router lists route ids with commas between them, and keeps them as the keys of plain objects.
const name = rule(
  'a string without commas that is not "root", "__session", or a key of every object such as "constructor"',
  (value) => typeof value === "string" && /^[^,]+$/.test(value) && !/^(root|__session)$/.test(value) && !(value in {}),
);
const path = rule("a string", (value) => typeof value === "string");
const href = rule(
  'an address such as "https://example.com"',
  (value) =>
    typeof value === "string" && /^(\/|[a-z][\w+.-]*:)/i.test(value) && !/^(javascript|data|vbscript):/i.test(value),
);

const PLACE = { path, index: flag, caseSensitive: flag, children: list };
const ACCESS = { roles, signedIn: flag, fallback };
const RENDERING = { stream: flag, clientOnly: flag };
const LINK = { name, href, nav: record, roles, signedIn: flag };

/** The keys that each kind of entry may have. */
export function entryRules({ code, plainKeys }: Dialect): Record<RouteNode["kind"], Record<string, Rule>> {
  const codeRules = Object.fromEntries(CODE_KEYS.map((key) => [key, code[key]]));
  return {
    named: {
      name,
      ...PLACE,
      ...codeRules,
      mutations: code.mutations,
      live: code.live,
      ...ACCESS,
      ...RENDERING,
      nav: record,
    },
    plain: { ...PLACE, ...Object.fromEntries(plainKeys.map((key) => [key, anything])) },
    link: LINK,
  };
}

function checkMeaning(node: RouteNode, given: Record<string, unknown>, hasSession: boolean, report: Report): void {
  const { entry } = node;
  if (entry.nav) checkNav({ ...entry.nav }, report);
  checkNeedsSession(node.rule, hasSession, report);
  if (node.kind === "link" && !given.nav) report('an external link needs "nav", such as { label: "Docs" }.');
  if (entry.stream && !(given.query && (given.pending ?? node.pending))) {
    report('"stream" sends "pending" while "query" runs. Give the route both.');
  }
  if (entry.stub && !node.clientOnly) report('"stub" is shown only with "clientOnly". Add clientOnly: true.');
}

/** Checks one entry, and puts it below its parent. It comes without its children. */
export function readEntry(
  given: Record<string, unknown>,
  parent: RouteNode | undefined,
  { config, problems, nodes }: RouteTree,
  dialect: Dialect,
  rules: ReturnType<typeof entryRules>,
): RouteNode {
  const plainName = dialect.plainName(given);
  const kind = plainName !== undefined ? "plain" : "href" in given ? "link" : "named";
  const unnamed = typeof given.path === "string" ? `at ${given.path}` : `number ${nodes.length + 1}`;
  const own = { name: plainName ?? (typeof given.name === "string" ? given.name : unnamed) };
  const report: Report = (problem) => void problems.push(about(own, problem));
  if (kind !== "plain" && given.name === undefined) report('it needs a "name", which links use and which is its id.');
  const misplaced = kind === "plain" ? ACCESS_KEYS.filter((key) => key in given) : [];
  for (const key of misplaced) report(`a plain entry takes no "${key}". Put it below a named route that has them.`);
  const rest = misplaced.length
    ? Object.fromEntries(Object.entries(given).filter(([key]) => !misplaced.includes(key)))
    : given;
  const entry = checkFields(rest, rules[kind], report) as Entry;

  const base = parent?.path ?? "/";
  const problem = entry.path && pathProblem(base, entry.path);
  if (problem) {
    report(problem);
    delete entry.path;
  }
  if (entry.index && (given.children as unknown[] | undefined)?.length) {
    report('an index route cannot have children. Drop "index", or give it to one of them.');
    delete entry.index;
  }
  const above = parent ?? config.defaults;
  const inherits = kind === "named" ? entry : {};
  const accessRule = accessRuleOf(entry);
  const hasSession = "session" in config;
  const node: RouteNode = {
    kind,
    ...own,
    entry,
    parent,
    children: [],
    path: joinPath(base, entry.path),
    rule: accessRule,
    access: [...(parent?.access ?? []), ...(accessRule ? [accessRule] : [])],
    mutations: entry.mutations ? readMutations(own.name, entry.mutations, dialect, hasSession, report) : [],
    clientOnly: !!(parent?.clientOnly || entry.clientOnly),
    pending: inherits.pending ?? above?.pending,
    error: inherits.error ?? above?.error,
    fallback: inherits.fallback ?? above?.fallback,
  };
  checkMeaning(node, given, hasSession, report);
  return node;
}
