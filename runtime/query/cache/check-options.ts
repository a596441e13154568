import type { QueryKind } from "./options.ts";

type Rule = readonly [test: (value: unknown) => boolean, expected: string];

function ruleFor(option: string): Rule | undefined {
  const isAmount = (value: unknown): boolean => typeof value === "number" && value >= 0;
  const isFunction = (value: unknown): boolean => typeof value === "function";
  switch (option) {
    case "cacheTimeout":
    case "keepUnusedFor":
      return [isAmount, "a number of milliseconds, 0 or more"];
    case "retry":
    case "retryDelay":
    case "pollInterval":
      return [(value) => isAmount(value) || isFunction(value), "a number, 0 or more, or a function"];
    case "hidePendingOnRefresh":
    case "avoidRepeatInProgress":
    case "refreshOnFocus":
    case "refreshOnReconnect":
      return [(value) => typeof value === "boolean", "true or false"];
    case "tags":
    case "invalidates":
      return [(value) => Array.isArray(value) || isFunction(value), "an array of strings, or a function"];
    case "optimistic":
      return [isFunction, "a function"];
  }
}

/** Refuses settings that would otherwise be ignored in silence. Development only. */
function checkSettings(where: string, options: object = {}, foreign: readonly string[], fix: string): void {
  for (const [option, value] of Object.entries(options)) {
    if (value === undefined) continue;
    const rule = ruleFor(option);
    if (!rule) throw new TypeError(`${where}: there is no option "${option}". Check its spelling.`);
    if (foreign.includes(option)) throw new TypeError(`${where}: "${option}" has no effect here. ${fix}`);
    if (!rule[0](value)) throw new TypeError(`${where}: "${option}" must be ${rule[1]}, but is ${String(value)}.`);
  }
}

/** Checks all that `createQuery` was given. Development only. */
export function checkOptions(name: unknown, kind: QueryKind, fn: unknown, options?: object): void {
  if (typeof name !== "string" || !name) throw new TypeError('A query needs a name: createQuery(fn)("people").');
  const where = `Query "${name}"`;
  if (typeof fn !== "function") {
    throw new TypeError(`${where} has no function. Pass one to createQuery, or a queryFunc to createQueryPub.`);
  }
  if (kind === "mutation") checkSettings(where, options, ["tags"], 'A mutation names its tags in "invalidates".');
  else checkSettings(where, options, ["invalidates", "optimistic"], `Make it a mutation: ("${name}", true).`);
}

/** Checks all that `createQueryPub` was given. Development only. */
export function checkPubOptions(queryFunc: unknown, options: object): void {
  if (queryFunc !== undefined && typeof queryFunc !== "function") {
    throw new TypeError(`createQueryPub: "queryFunc" must be a function, but is ${String(queryFunc)}.`);
  }
  checkSettings("createQueryPub", options, ["tags", "invalidates", "optimistic"], "Pass it to createQuery.");
}

/** Refuses tags that could never match. Development only. */
export function checkTags(tags: unknown, rule: string): void {
  if (Array.isArray(tags) && tags.every((tag) => typeof tag === "string")) return;
  throw new TypeError(`${rule}, but got ${JSON.stringify(tags)}.`);
}
