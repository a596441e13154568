import type { CallExpression, Node, Statement } from "@babel/types";
import MagicString from "magic-string";
import type { Plugin } from "vite";
import { isScript } from "../model/find-file.ts";
import type { Code, Model, RouteModel } from "../model/model.ts";
import { nameOf, parseModule } from "../model/module-syntax.ts";
import { OUTPUT, routeStem } from "../writers/layout.ts";
import { queryName } from "../writers/route-spec.ts";
import type { Host } from "./host.ts";

type QueriesByName = Map<string, { route: RouteModel; code: Code }>;

/** How a module spells `namedQuery`: by the name that it imports it under, or as a member of the whole package. */
function spellingsIn(statements: Statement[]): Set<string> {
  const specifiers = statements.flatMap((statement) =>
    statement.type === "ImportDeclaration" && statement.source.value === "react-layers" ? statement.specifiers : [],
  );
  const spellings = specifiers.flatMap((item) => {
    if (item.type === "ImportNamespaceSpecifier") return `${item.local.name}.namedQuery`;
    return item.type === "ImportSpecifier" && nameOf(item.imported) === "namedQuery" ? item.local.name : [];
  });
  return new Set(spellings);
}

function callsIn(node: unknown, calls: CallExpression[] = []): CallExpression[] {
  if (typeof node !== "object" || !node) return calls;
  if ((node as Node).type === "CallExpression") calls.push(node as CallExpression);
  for (const [key, child] of Object.entries(node)) if (key !== "loc") callsIn(child, calls);
  return calls;
}

function literalName({ arguments: [name, ...rest] }: CallExpression): string | undefined {
  if (rest.length) return;
  if (name?.type === "TemplateLiteral" && !name.expressions.length) return name.quasis[0]!.value.cooked ?? undefined;
  return name?.type === "StringLiteral" ? name.value : undefined;
}

/**
 * Hands each `namedQuery("name")` the code of that query, if it runs in the browser. So the query goes into the chunk
 * of whoever uses it, and only there.
 */
export function namedQueries(host: Host): Plugin {
  const known = new WeakMap<Model, QueriesByName>();
  const queriesOf = (model: Model): QueriesByName => {
    const all = (): [string, { route: RouteModel; code: Code }][] =>
      model.routes.flatMap((route) =>
        route.code.query.map((code) => [queryName(route, code), { route, code }] as never),
      );
    return known.get(model) ?? known.set(model, new Map(all())).get(model)!;
  };
  return {
    name: "react-layers:named-queries",
    enforce: "pre",
    transform: {
      filter: { code: "namedQuery", id: { exclude: /\/node_modules\/|\/dist\/runtime\/|[?&](raw|url)\b/ } },
      handler(source, id) {
        const model = host.project?.model;
        const file = id.split("?")[0]!;
        if (!model || !isScript(file)) return;
        const statements = parseModule(source, file);
        const spellings = spellingsIn(statements);
        const text = new MagicString(source);
        callsIn(spellings.size ? statements : []).forEach((call, index) => {
          const isOurs = spellings.has(source.slice(call.callee.start!, call.callee.end!));
          const { route, code } = (isOurs && queriesOf(model).get(literalName(call) ?? "")) || {};
          if (!route || !code) return;
          // That module changes whenever the config gives the query another source.
          this.addWatchFile(`${model.mode.appDirectory}/${OUTPUT}/${routeStem(route.node.name)}.tsx`);
          if (code.serverOnly) return;
          const isKeptAway = route.node.clientOnly && this.environment.config.consumer === "server" && host.hasRouter;
          const variable = `__layersQuery${index}`;
          text.appendLeft(call.arguments[0]!.end!, `, ${isKeptAway ? "() => {}" : variable}`);
          if (!isKeptAway)
            text.append(`\nimport { ${JSON.stringify(code.name)} as ${variable} } from ${JSON.stringify(code.file)};`);
        });
        if (text.hasChanged())
          return { code: text.toString(), map: text.generateMap({ hires: "boundary", source: file }) };
      },
    },
  };
}
