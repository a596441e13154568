import MagicString from "magic-string";
import { boundNames, nameOf, parseModule, valueSpecifiers } from "../model/module-syntax.ts";

/** Gives the expression for an export, from that of its old value if the module has one. Undefined adds no export. */
export type Wrapper = (old: string | undefined) => string | undefined;

/** Replaces some of a module's exports, however they are written, and leaves every line where it was. */
export function wrapExports(
  code: string,
  file: string,
  imports: string,
  wrappers: Record<string, Wrapper>,
): MagicString {
  const text = new MagicString(code);
  const isWanted = (name: string): boolean => Object.hasOwn(wrappers, name);
  const olds = new Map<string, string>();
  const kept = new Set<string>();
  const stars: string[] = [];
  const tail = [imports];

  for (const statement of parseModule(code, file)) {
    if (statement.type === "ExportAllDeclaration" && statement.exportKind !== "type") {
      stars.push(`__layersAll${stars.length}`);
      tail.push(`import * as ${stars.at(-1)} from ${JSON.stringify(statement.source.value)};`);
    }
    if (statement.type !== "ExportNamedDeclaration") continue;
    const declared = boundNames(statement.declaration);
    if (declared.some(isWanted)) {
      text.remove(statement.start!, statement.start! + "export".length);
      for (const name of declared) {
        if (isWanted(name)) olds.set(name, name);
        else kept.add(name);
      }
    }
    for (const item of valueSpecifiers(statement)) {
      const name = nameOf(item.exported);
      if (item.type !== "ExportSpecifier" || !isWanted(name)) continue;
      const local = code.slice(item.local.start!, item.local.end!);
      const comma = /^(\s|\/\*.*?\*\/|\/\/.*?\n)*,/s.exec(code.slice(item.end!, statement.end!))?.[0] ?? "";
      text.remove(item.start!, item.end! + comma.length);
      olds.set(name, statement.source ? `__layersOld${name}` : local);
      if (statement.source)
        tail.push(`import { ${local} as ${olds.get(name)} } from ${JSON.stringify(statement.source.value)};`);
    }
  }

  if (kept.size) tail.push(`export { ${[...kept].join(", ")} };`);
  for (const [name, wrap] of Object.entries(wrappers)) {
    const value = wrap(olds.get(name) ?? (stars.length ? `({ ...${stars.join(", ...")} }).${name}` : undefined));
    if (value) tail.push(`const __layers${name} = ${value};`, `export { __layers${name} as ${name} };`);
  }
  return text.append(`\n${tail.join("\n")}\n`);
}
