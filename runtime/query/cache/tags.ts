import type { Cache, Definition, Entry } from "./model.ts";
import { checkTags } from "./check-options.ts";
import type { Tags } from "./options.ts";

const check = process.env.NODE_ENV !== "production" ? checkTags : undefined;

/** The tags that an option gives for one answer. */
export function tagsOf(
  option: Tags<unknown[], unknown> | undefined,
  payload: unknown,
  args: readonly unknown[],
): readonly string[] | undefined {
  const tags = typeof option === "function" ? option(payload, ...args) : option;
  if (option) check?.(tags, "Tags must be an array of strings");
  return tags;
}

function asSet(filed: Entry | Set<Entry> | undefined): Set<Entry> {
  return filed instanceof Set ? filed : new Set(filed && [filed]);
}

/** The entries that carry a tag. */
export function entriesWithTag({ tagged }: Cache, tag: string): Set<Entry> {
  return asSet(tagged.get(tag));
}

/** Files the entry under these tags, and no others. */
export function setTags(entry: Entry, tags: readonly string[]): void {
  const { cache } = entry;
  for (const tag of entry.tags) {
    const filed = cache.tagged.get(tag);
    if (filed instanceof Set) filed.delete(entry);
    if (filed instanceof Set ? !filed.size : filed === entry) cache.tagged.delete(tag);
  }
  entry.tags = tags;
  for (const tag of tags) {
    const filed = cache.tagged.get(tag);
    cache.tagged.set(tag, filed ? asSet(filed).add(entry) : entry);
  }
}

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
