import type { CallExpression, Node, Statement } from "@babel/types";
import MagicString from "magic-string";
import type { Plugin } from "vite";
import type { ON_SERVER } from "../../runtime/routing/remote/named-query.ts";
import { isScript } from "../model/find-file.ts";
import type { Code, Model, RouteModel } from "../model/model.ts";
import { nameOf, parseModule } from "../model/module-syntax.ts";
import { OUTPUT, routeStem } from "../writers/layout.ts";
import { literal } from "../writers/module-text.ts";
import { queryName } from "../writers/route-spec.ts";
import type { Host } from "./host.ts";

/** A query of the config. */
interface ListedQuery {
  route: RouteModel;
  code: Code;
}

const SERVER_MARK: typeof ON_SERVER = "server";

const queriesByModel = new WeakMap<Model, Map<string, ListedQuery>>();

function queriesOf(model: Model): Map<string, ListedQuery> {
  if (!queriesByModel.has(model)) {
    const listed = model.routes.flatMap((route) => route.code.query.map((code) => ({ route, code })));
    queriesByModel.set(model, new Map(listed.map((query) => [queryName(query.route, query.code), query])));
  }
  return queriesByModel.get(model)!;
}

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

function stringIn(node: Node | undefined): string | undefined {
  if (node?.type === "TSAsExpression" || node?.type === "TSSatisfiesExpression") return stringIn(node.expression);
  if (node?.type === "TemplateLiteral" && !node.expressions.length) return node.quasis[0]!.value.cooked ?? undefined;
  return node?.type === "StringLiteral" ? node.value : undefined;
}

/** The calls of `namedQuery` whose name is written out: that name, and where it ends in the source. */
function namedCalls(source: string, file: string): { name: string; end: number }[] {
  const statements = parseModule(source, file);
  const spellings = spellingsIn(statements);
  return callsIn(spellings.size ? statements : []).flatMap(({ callee, arguments: [first, ...rest] }) => {
    const name = stringIn(first);
    const isOurs = spellings.has(source.slice(callee.start!, callee.end!)) && !rest.length;
    return isOurs && name ? { name, end: first!.end! } : [];
  });
}

/**
 * Hands each `namedQuery("name")` the code of that query, if it runs in the browser. So the query goes into the chunk
 * of whoever uses it, and only there.
 */
export function namedQueries(host: Host): Plugin {
  return {
    name: "react-layers:named-queries",
    enforce: "pre",
    transform: {
      filter: { code: "namedQuery", id: { exclude: /\/node_modules\/|\/dist\/runtime\/|[?&](raw|url)\b/ } },
      handler(source, id) {
        const model = host.project?.model;
        const file = id.split("?")[0]!;
        if (!model || !isScript(file)) return;
        const { consumer, command } = this.environment.config;
        const isAppServer = consumer === "server" && host.hasRouter;
        const isDevBrowser = consumer === "client" && command === "serve" && host.hasRouter;
        const text = new MagicString(source);

        const sourceOf = ({ route, code }: ListedQuery, variable: string): string => {
          if (code.serverOnly) return literal(SERVER_MARK) + (isDevBrowser ? ", import.meta.hot" : "");
          // The server never imports the code of a clientOnly route.
          if (route.node.clientOnly && isAppServer) return "() => {}";
          text.append(`\nimport { ${literal(code.name)} as ${variable} } from ${literal(code.file)};`);
          return variable;
        };
        for (const [index, { name, end }] of namedCalls(source, file).entries()) {
          const query = queriesOf(model).get(name);
          if (!query) continue;
          // That module changes when the config gives the query another source, and is reloaded after a server edit.
          this.addWatchFile(`${model.mode.appDirectory}/${OUTPUT}/${routeStem(query.route.node.name)}.tsx`);
          text.appendLeft(end, `, ${sourceOf(query, `__layersQuery${index}`)}`);
        }
        if (!text.hasChanged()) return;
        return { code: text.toString(), map: text.generateMap({ hires: "boundary", source: file }) };
      },
    },
  };
}
