// React Router has no hook that wraps every route or runs before the root's middleware. So the source of its server
// build, a virtual module, is read and edited here.
import { parse } from "@babel/parser";
import type { Expression, Node, ObjectExpression, Statement } from "@babel/types";
import MagicString from "magic-string";

/** What the id of each of React Router's virtual modules starts with. */
export const ROUTER_MODULES = "\0virtual:react-router/";

/** The id of the module that React Router builds its server from. */
export const SERVER_BUILD = `${ROUTER_MODULES}server-build`;

/** A route as a server build lists it. */
export interface ListedRoute {
  id: string;
  parentId?: string;
  path?: string;
}

/** Changes to a server build. All but `prerender` are source code. */
export interface ServerBuildEdit {
  prerender: readonly string[];
  imports: string;
  /**
   * Gives the expression for the new `{ entry, routes }`. It gets the expression for the old ones, and one for a
   * function that returns the whole edited build.
   */
  wrap(original: string, getBuild: string): string;
}

/** One `export const name = value`. */
interface ExportedConstant {
  statement: Statement;
  value: Expression;
}

interface ParsedBuild {
  constants: Map<string, ExportedConstant>;
  /** Each `export { imported as name } from source`. */
  reexports: { name: string; imported: string; source: string }[];
}

// Going on without the edit would serve visitors from shared state.
function unreadable(problem: string): Error {
  return new Error(`react-layers cannot read this React Router's server build: ${problem}. Update react-layers.`);
}

function parseBuild(code: string): ParsedBuild {
  const build: ParsedBuild = { constants: new Map(), reexports: [] };
  for (const statement of parse(code, { sourceType: "module", attachComment: false }).program.body) {
    if (statement.type === "ExportAllDeclaration") throw unreadable('it has an "export *"');
    if (statement.type !== "ExportNamedDeclaration") continue;
    const { declaration, specifiers, source } = statement;
    for (const item of specifiers) {
      if (!source || item.type !== "ExportSpecifier" || item.exported.type !== "Identifier") {
        throw unreadable("it has a list of exports of an unknown form");
      }
      build.reexports.push({ name: item.exported.name, imported: item.local.name, source: source.value });
    }
    if (!declaration) continue;
    const [variable, another] = declaration.type === "VariableDeclaration" ? declaration.declarations : [];
    if (variable?.id.type !== "Identifier" || !variable.init || another) {
      throw unreadable("it has an export that is no single constant");
    }
    build.constants.set(variable.id.name, { statement, value: variable.init });
  }
  return build;
}

function constantOf({ constants }: ParsedBuild, name: string): ExportedConstant {
  const constant = constants.get(name);
  if (!constant) throw unreadable(`it exports no constant "${name}"`);
  return constant;
}

function stringField({ properties }: ObjectExpression, name: string): string | undefined {
  for (const property of properties) {
    if (property.type !== "ObjectProperty" || property.key.type !== "Identifier") continue;
    if (property.key.name === name && property.value.type === "StringLiteral") return property.value.value;
  }
}

function readRoute(property: Node): ListedRoute {
  if (property.type === "ObjectProperty" && property.value.type === "ObjectExpression") {
    const fields = property.value;
    const id = stringField(fields, "id");
    if (id !== undefined) return { id, parentId: stringField(fields, "parentId"), path: stringField(fields, "path") };
  }
  throw unreadable("one of its routes is no object with an id");
}

/** The routes in a server build's source, in order. A server bundle has only some of the app's. */
export function listRoutes(code: string): ListedRoute[] {
  const { value } = constantOf(parseBuild(code), "routes");
  if (value.type !== "ObjectExpression") throw unreadable("its routes are no object");
  return value.properties.map(readRoute);
}

/** A server build's source, with another prerender list and with its `entry` and `routes` wrapped. */
export function editServerBuild(code: string, { prerender, imports, wrap }: ServerBuildEdit): string {
  const build = parseBuild(code);
  const text = new MagicString(code);

  const list = constantOf(build, "prerender").value;
  text.overwrite(list.start!, list.end!, JSON.stringify(prerender));
  for (const name of ["entry", "routes"]) {
    const { statement, value } = constantOf(build, name);
    text.overwrite(statement.start!, value.start!, `const __layers_${name} = `);
  }

  // What a module only passes on has no name inside it.
  const reimports = build.reexports.map(
    ({ name, imported, source }) => `import { ${imported} as __layers_${name} } from ${JSON.stringify(source)};`,
  );
  const fields = [...build.reexports.map(({ name }) => `${name}: __layers_${name}`), ...build.constants.keys()];
  const wrapped = wrap("{ entry: __layers_entry, routes: __layers_routes }", `() => ({ ${fields.join(", ")} })`);
  return [text.toString(), ...reimports, imports, `export const { entry, routes } = ${wrapped};`].join("\n");
}
