import { isPath, MAX_PATH_LENGTH, pagePath } from "../serve/protocol.ts";

/** The pages that a crawl has found, each once, in the order of finding. */
export interface Frontier {
  /** It grows while the crawl runs. */
  readonly pages: readonly URL[];
  /** Adds an address, unless it is known, excluded or of another origin. */
  add(address: string): void;
}

/** A pattern of `--exclude` matches its path and all below it, and a `*` in it matches any text. */
function matcherOf(pattern: string): RegExp {
  const [search = ""] = /\?.*/.exec(pattern) ?? [];
  const path = pagePath(new URL(pattern.replace(search, ""), "http://app.invalid")) + search;
  const escaped = path.split("*").map((text) => text.replace(/[^\w/]/g, "\\$&"));
  const boundary = path.endsWith("/") ? "" : "($|[/?&])";
  return new RegExp(`^${escaped.join(".*")}${boundary}`, "i");
}

/** An empty frontier for one origin. */
export function createFrontier(origin: string, exclude: readonly string[]): Frontier {
  const excluded = exclude.map(matcherOf);
  const seen = new Set<string>();
  const pages: URL[] = [];
  return {
    pages,
    add(address) {
      if (!URL.canParse(address, origin)) return;
      const url = new URL(address, origin);
      if (url.origin !== origin || url.username || url.password || !url.protocol.startsWith("http")) return;
      url.hash = "";
      // Every page may link to the sign-in page with itself as returnTo, and that page to itself without end.
      if (url.searchParams.has("returnTo")) url.searchParams.delete("returnTo");
      const path = pagePath(url);
      if (seen.has(path) || !isPath(path) || path.length > MAX_PATH_LENGTH) return;
      seen.add(path);
      if (!excluded.some((matcher) => matcher.test(path))) pages.push(url);
    },
  };
}
