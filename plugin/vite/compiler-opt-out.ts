import { parse, type ParserPlugin } from "@babel/parser";
import type { CallExpression, Function as FunctionNode, Node, Program } from "@babel/types";
import MagicString from "magic-string";
import type { Plugin } from "vite";

const DIRECTIVE = "use no memo";
const SCRIPT = /\.[cm]?[jt]sx?(?:\?|$)/;
const HOOK_NAME = /^use[A-Z\d]/;
const FUNCTIONS = ["FunctionDeclaration", "FunctionExpression", "ArrowFunctionExpression", "ObjectMethod"];

interface Caller {
  node: FunctionNode;
  name: string | undefined;
}

interface Call {
  node: CallExpression;
  /** The functions around the call, outermost first. */
  callers: Caller[];
}

function parseModule(code: string, id: string): Program | undefined {
  const extension = SCRIPT.exec(id)![0];
  const syntax: ParserPlugin[] = extension.includes("tsx")
    ? ["typescript", "jsx"]
    : [extension.includes("ts") ? "typescript" : "jsx"];
  try {
    const plugins: ParserPlugin[] = [...syntax, "decorators", "decoratorAutoAccessors"];
    return parse(code, { sourceType: "module", plugins, errorRecovery: true, createParenthesizedExpressions: true })
      .program;
  } catch {
    // Vite's own transform comes next, and reports a syntax error better.
    return undefined;
  }
}

/** Adds each call below a node to `calls`. `variable` is the name that a function at this place is assigned to. */
function findCalls(node: Node, callers: Caller[], calls: Call[], variable?: string): Call[] {
  if (node.type === "CallExpression") calls.push({ node, callers });
  if (FUNCTIONS.includes(node.type)) {
    const name = node.type === "FunctionDeclaration" ? node.id?.name : variable;
    callers = [...callers, { node: node as FunctionNode, name }];
    variable = undefined;
  } else if (node.type === "VariableDeclarator" && node.id.type === "Identifier") variable = node.id.name;
  for (const child of Object.values(node).flat() as (Node | null)[]) {
    if (typeof child?.type === "string") findCalls(child, callers, calls, variable);
  }
  return calls;
}

function calleeName({ callee }: CallExpression): string | undefined {
  const named = callee.type === "MemberExpression" && !callee.computed ? callee.property : callee;
  return named.type === "Identifier" ? named.name : undefined;
}

function mayLackSelector({ arguments: [first, second] }: CallExpression): boolean {
  return !second || first?.type === "SpreadElement" || (second.type === "Identifier" && second.name === "undefined");
}

// The source of the import is not checked, since apps re-export the hook from modules of their own.
function namesOfUsePub(program: Program): string[] {
  const specifiers = program.body.flatMap((node) => (node.type === "ImportDeclaration" ? node.specifiers : []));
  const aliases = specifiers.filter(
    (node) => node.type === "ImportSpecifier" && node.imported.type === "Identifier" && node.imported.name === "usePub",
  );
  return ["usePub", ...aliases.map(({ local }) => local.name)];
}

/** The functions that get a live pub from `usePub`, directly or through hooks of the same module. */
function findReaders(program: Program): Set<FunctionNode> {
  const calls = findCalls(program, [], []);
  const names = namesOfUsePub(program);
  const readers = new Set<FunctionNode>();
  const liveCalls = new Set(calls.filter(({ node }) => names.includes(calleeName(node)!) && mayLackSelector(node)));
  // The set grows while it is read: a call of a hook that gets a live pub may get that pub too.
  for (const { callers } of liveCalls) {
    for (const { node, name } of callers) {
      readers.add(node);
      if (!name || !HOOK_NAME.test(name)) continue;
      for (const call of calls) if (calleeName(call.node) === name) liveCalls.add(call);
    }
  }
  return readers;
}

function optOut(source: MagicString, { body }: FunctionNode): void {
  if (body.type !== "BlockStatement") {
    source.appendLeft(body.start!, `{ "${DIRECTIVE}"; return `).prependRight(body.end!, "; }");
  } else if (!body.directives.some(({ value }) => value.value === DIRECTIVE)) {
    source.appendLeft(body.start! + 1, ` "${DIRECTIVE}";`);
  }
}

/**
 * Keeps the React Compiler away from components and hooks that call `usePub` without a selector. The compiler takes
 * an unchanged identity for an unchanged value, and that call returns the same pub every time.
 */
export function compilerOptOut(): Plugin {
  return {
    name: "react-layers:compiler-opt-out",
    enforce: "pre",
    transform: {
      // Babel plugins are "pre" too, and may be listed first.
      order: "pre",
      filter: { id: { include: SCRIPT, exclude: /\/node_modules\// }, code: "usePub" },
      handler(code, id) {
        const program = parseModule(code, id);
        if (!program) return;
        const source = new MagicString(code);
        for (const reader of findReaders(program)) optOut(source, reader);
        if (source.hasChanged()) return { code: source.toString(), map: source.generateMap({ hires: "boundary" }) };
      },
    },
  };
}
