import type { Rule as AccessRule } from "../access/rules.ts";
import { checkFields, flag, isRecord, type Report, roles } from "./fields.ts";
import { about } from "./problems.ts";
import type { Dialect, Entry, MutationNode, RouteNode, RouteTree } from "./types.ts";

/** What an entry or a mutation asks of a visitor, if anything. */
export function accessRuleOf({ roles, signedIn, allow }: Entry): AccessRule | undefined {
  if (!roles && !signedIn && !allow) return;
  return { ...(roles && { roles }), ...(signedIn && { signedIn }), ...(!!allow && { asksServer: true }) };
}

/** Reports a rule that no visitor could ever meet, since the config cannot tell who they are. */
export function checkNeedsSession(rule: AccessRule | undefined, hasSession: boolean, report: Report): void {
  const key = rule?.roles ? "roles" : rule?.signedIn && "signedIn";
  if (key && !hasSession) report(`it has "${key}", but nothing says who a visitor is. Add "session" to the config.`);
}

/** Checks a route's `mutations`. Each is its code alone, or `{ run, roles?, signedIn?, allow? }`. */
export function readMutations(
  route: string,
  given: Record<string, unknown>,
  { code }: Dialect,
  hasSession: boolean,
  report: Report,
): MutationNode[] {
  const rules = { run: code.action, allow: code.allow, roles, signedIn: flag };
  return Object.entries(given).flatMap(([key, value]): MutationNode | [] => {
    const reportOwn: Report = (problem) => report(`mutation ${JSON.stringify(key)}: ${problem}`);
    const isValidKey = /^[^.]+$/.test(key);
    if (!isValidKey) reportOwn("its key must not be empty or hold a dot, since its name is route.key.");
    const written = isRecord(value) ? value : { run: value };
    if (written.run === undefined) reportOwn('it needs "run", such as { run: "./file.server.ts#name" }.');
    const fields = checkFields(written, rules, reportOwn);
    const rule = accessRuleOf(fields);
    checkNeedsSession(rule, hasSession, reportOwn);
    return isValidKey && fields.run ? { name: `${route}.${key}`, run: fields.run, allow: fields.allow, rule } : [];
  });
}

/** Reports each mutation whose name is also that of a route, or of another route's query. */
export function checkMutationNames({ nodes, problems }: RouteTree): void {
  const mutating = nodes.filter(({ mutations }) => mutations.length);
  if (!mutating.length) return;
  const owners = new Map<string, RouteNode>();
  for (const node of nodes) {
    if (!isRecord(node.entry.query)) continue;
    for (const key of Object.keys(node.entry.query)) owners.set(`${node.name}.${key}`, node);
  }
  // A mutation may share its name with a query of its own route, but never with a route.
  for (const node of nodes) owners.set(node.name, node);
  for (const node of mutating) {
    for (const { name } of node.mutations) {
      const owner = owners.get(name);
      if (!owner || owner === node) continue;
      problems.push(about(node, `its mutation "${name}" has a name that "${owner.name}" uses too. Rename one.`));
    }
  }
}
