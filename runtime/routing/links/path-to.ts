import type { LooseParams } from "../access/rules.ts";
import { paths } from "./app-paths.ts";
import type { LinkArgs, RouteName } from "../route-types.ts";

export type { LooseParams };

/** Sets search params: an array repeats its key, and `undefined` or `null` removes it. */
export function writeSearch(search: object, params = new URLSearchParams()): string {
  for (const [key, value] of Object.entries(search)) {
    params.delete(key);
    for (const item of [value ?? []].flat()) {
      params.append(key, item instanceof Date ? item.toJSON() : typeof item === "object" ? JSON.stringify(item) : item);
    }
  }
  return params.size ? `?${params}` : "";
}

/** Adds search params to an address that may have a search and a hash already. */
export function withSearch(address: string, search: object): string {
  const [, path = "", query, hash = ""] = /^([^?#]*)([^#]*)(.*)$/s.exec(address)!;
  return path + writeSearch(search, new URLSearchParams(query)) + hash;
}

// Browsers drop dot segments, the matcher reads "%2F" as a slash, and its splat stops at a line end.
function fitsInPath(value: string, isSplat: boolean): boolean {
  return !/^\.\.?$|%2F|\p{Cs}/u.test(value) && !(isSplat && /[\n\r\u2028\u2029]/.test(value));
}

function encodeParam(value: string, isSplat: boolean): string {
  const keepsSlashes = isSplat && !/(^|\/)\.{0,2}(\/|$)/.test(value);
  const text = (keepsSlashes ? value.split("/") : [value]).map(encodeURIComponent).join("/");
  // React Router keeps these endings for requests of its own.
  return text.replace(/\.data$/, "%2Edata").replace(/(^|\/)_(?=(root|_manifest)?$)/, "$1%5F");
}

/** Puts params into a path, so that React Router's matcher gives each back as it went in. */
export function fillPath(name: string, path: string, params: LooseParams = {}): string {
  // An optional param that was left out, so that the matcher would give it the next one's value.
  let skipped: string | undefined;
  const segments = path.split("/").flatMap((segment) => {
    const isSplat = segment === "*";
    const [, key = isSplat ? "*" : "", questionMark, suffix = ""] = /^:([\w-]+)(\?)?(.*)/.exec(segment) ?? [];
    if (!key) {
      if (segment.endsWith("?")) return [];
      skipped = undefined;
      return encodeURI(segment);
    }
    const value = String(params[key] ?? "");
    const isOptional = isSplat || !!questionMark;
    const refuse = (problem: string): never => {
      throw new Error(`Route "${name}": the param "${key}" ${problem}.`);
    };
    if (!value) {
      if (!isOptional) refuse(`is missing or empty. Pass it in params to fill ${path}`);
      skipped = key;
      return suffix || [];
    }
    if (skipped && isOptional) refuse(`would be read as "${skipped}". Pass "${skipped}" too`);
    if (!fitsInPath(value, isSplat))
      refuse(`is ${JSON.stringify(value)}, which no path can carry. Put it in the search`);
    return encodeParam(value, isSplat) + suffix;
  });
  return segments.join("/") || "/";
}

/** `pathTo`, for callers whose route name is not known to the compiler. */
export function addressOf(
  name: string,
  params?: LooseParams,
  { search = {}, hash = "" }: { search?: object; hash?: string } = {},
): string {
  if (!Object.hasOwn(paths, name)) {
    throw new Error(`No route is named "${name}". Check the name, and that layers() or layerRoutes() has the config.`);
  }
  return fillPath(name, paths[name]!, params) + writeSearch(search) + hash.replace(/^#?(?=.)/, "#");
}

/** The address of a named route, without the basename: ready for `Link`, `navigate` and `redirect`. */
export const pathTo = addressOf as <Name extends RouteName>(name: Name, ...args: LinkArgs<Name>) => string;
