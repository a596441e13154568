import { checkFields, flag, isRecord, list, type Report, roles, rule, word, words } from "./fields.ts";
import { about, didYouMean } from "./problems.ts";
import type { RouteNode, RouteTree, Rule } from "./types.ts";

const ACTION: Record<string, Rule> = { id: word, label: word, icon: word, sections: words, roles, signedIn: flag };

const NAV: Record<string, Rule> = {
  ...Object.fromEntries(["label", "icon", "section", "group", "crumb", "parent", "badge"].map((key) => [key, word])),
  order: rule("a number", Number.isFinite),
  tags: words,
  hidden: flag,
  end: flag,
  actions: list,
};

function isJson(value: unknown, depth = 0): boolean {
  if (typeof value !== "object" || value === null) return !/function|symbol|bigint/.test(typeof value);
  const plain = Array.isArray(value) || [Object.prototype, null].includes(Object.getPrototypeOf(value));
  return plain && depth < 16 && Object.values(value).every((inner) => isJson(inner, depth + 1));
}

const ownKey = rule("plain JSON data, since it is written into the menu table", isJson);

/** Checks a list of menu actions. `key` is what messages call it. */
export function checkActions(actions: readonly unknown[], report: Report, key: string): void {
  for (const action of actions) {
    if (isRecord(action) && action.id && action.label) checkFields(action, ACTION, report, `${key}.`);
    else report(`each of "${key}" must be an object with an "id" and a "label".`);
  }
}

/** Checks an entry's `nav`. An app may add keys of its own. */
export function checkNav(nav: Record<string, unknown>, report: Report): void {
  const own = Object.keys(nav).filter((key) => !Object.hasOwn(NAV, key));
  for (const key of own) {
    if (/^roles?$/i.test(key)) report(`"nav.${key}" would guard nothing. Put "roles" beside "nav".`);
  }
  const rules = { ...NAV, ...Object.fromEntries(own.map((key) => [key, ownKey])) };
  const { actions = [] } = checkFields(nav, rules, report, "nav.");
  if (nav.label === undefined) report('"nav" needs a "label".');
  checkActions(actions as unknown[], report, "nav.actions");
}

/** Gives the entry that each entry with `nav` stands under. */
export function navParents(nodes: readonly RouteNode[]): Map<RouteNode, RouteNode | undefined> {
  const listed = new Map(nodes.filter(({ entry }) => entry.nav).map((node) => [node.name, node]));
  const nearest = (node: RouteNode | undefined): RouteNode | undefined =>
    !node || node.entry.nav ? node : nearest(node.parent);
  const parentOf = ({ entry, parent }: RouteNode): RouteNode | undefined =>
    entry.nav!.parent ? listed.get(entry.nav!.parent) : nearest(parent);
  return new Map([...listed.values()].map((node) => [node, parentOf(node)]));
}

/** Reports each `nav.parent` that is unknown or leads in a circle. */
export function checkNavParents({ nodes, problems }: RouteTree): void {
  const parents = navParents(nodes);
  for (const [node, parent] of parents) {
    const wanted = node.entry.nav!.parent;
    if (typeof wanted !== "string") continue;
    const seen = new Set<RouteNode>();
    for (let above = parent; above && !seen.has(above); above = parents.get(above)) seen.add(above);
    if (seen.has(node)) problems.push(about(node, `"nav.parent" leads back to this route. Name another entry.`));
    if (parent) continue;
    const hint =
      didYouMean(
        wanted,
        [...parents.keys()].map(({ name }) => name),
      ) ?? 'Name a route that has "nav".';
    problems.push(about(node, `"nav.parent" is "${wanted}", which is no menu entry. ${hint}`));
  }
}
