import { parse, type ParserPlugin } from "@babel/parser";
import type { ExportNamedDeclaration, Identifier, Node, Statement, StringLiteral } from "@babel/types";

/** A module's top-level statements. It throws on a syntax error. */
export function parseModule(code: string, file: string): Statement[] {
  const plugins: ParserPlugin[] = ["decorators-legacy"];
  if (/\.[cm]?tsx?$/.test(file)) plugins.push("typescript");
  if (!/\.[cm]?ts$/.test(file)) plugins.push("jsx");
  return parse(code, { sourceType: "module", plugins, errorRecovery: true, attachComment: false }).program.body;
}

/** The name in an import or export list, which may be written as a string. */
export function nameOf(node: Identifier | StringLiteral): string {
  return node.type === "Identifier" ? node.name : node.value;
}

/** The values that a declaration or a pattern binds. */
export function boundNames(node: Node | null | undefined): string[] {
  switch (node?.type) {
    case "Identifier":
      return [node.name];
    case "VariableDeclaration":
      return node.declarations.flatMap(({ id }) => boundNames(id));
    case "FunctionDeclaration":
    case "TSDeclareFunction":
    case "ClassDeclaration":
    case "TSEnumDeclaration":
      return boundNames(node.id);
    case "ObjectPattern":
      return node.properties.flatMap((part) => boundNames(part.type === "RestElement" ? part : part.value));
    case "ArrayPattern":
      return node.elements.flatMap(boundNames);
    case "AssignmentPattern":
      return boundNames(node.left);
    case "RestElement":
      return boundNames(node.argument);
    default:
      return [];
  }
}

/** Those items of an export list that are no types. */
export function valueSpecifiers(statement: ExportNamedDeclaration): ExportNamedDeclaration["specifiers"] {
  if (statement.exportKind === "type") return [];
  return statement.specifiers.filter((item) => item.type !== "ExportSpecifier" || item.exportKind !== "type");
}
