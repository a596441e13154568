import type { Definition } from "./cache.ts";

/** What the absent payload reads as in a string, so that a tag which was made from it can be told from the others. */
const ABSENT = "\0";

/** A value on which every read and call works, and gives the same value again. */
function absentPayload(): unknown {
  let reads = 0;
  const absent: unknown = new Proxy(() => {}, {
    apply: () => absent,
    get(_, key) {
      // A loop such as `while (node) node = node.parent` would never end.
      if (++reads > 1000) throw new RangeError();
      if (key === Symbol.toPrimitive) return () => ABSENT;
      return key === Symbol.iterator ? () => [].values() : absent;
    },
  });
  return absent;
}

/** Those of an entry's tags that can be known without a payload. */
export function tagsWithoutPayload({ settings: { tags } }: Definition, args: readonly unknown[]): readonly string[] {
  if (typeof tags !== "function") return tags ?? [];
  for (const payload of [undefined, absentPayload()]) {
    try {
      return [...tags(payload, ...args)].filter((tag) => typeof tag === "string" && !tag.includes(ABSENT));
    } catch {
      // The function needs more of a payload than this.
    }
  }
  return [];
}
