import { distance } from "fastest-levenshtein";

const MAX_SHOWN = 100;

/** A route config that cannot be used. The message lists all its problems. */
export class ConfigError extends Error {
  override name = "ConfigError";
  readonly problems: readonly string[];

  constructor(problems: readonly string[]) {
    const lines = problems.slice(0, MAX_SHOWN).map((problem) => `\n- ${problem}`);
    if (problems.length > MAX_SHOWN) lines.push(`\n- and ${problems.length - MAX_SHOWN} more.`);
    super(
      `The route config has ${problems.length === 1 ? "a problem" : `${problems.length} problems`}:${lines.join("")}`,
    );
    this.problems = problems;
    // The fault is in the config, so our own frames would only bury it.
    this.stack = `${this.name}: ${this.message}`;
  }
}

/** `Did you mean "…"?` for the candidate nearest to a word, if one is near enough. */
export function didYouMean(word: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined;
  let least = Math.max(2, Math.floor(word.length / 3)) + 1;
  for (const candidate of candidates) {
    const gap = distance(word.toLowerCase(), candidate.toLowerCase());
    if (gap < least && gap < word.length) [best, least] = [candidate, gap];
  }
  return best && `Did you mean ${JSON.stringify(best)}?`;
}

/** A problem of one route. */
export function about({ name }: { name: string }, problem: string): string {
  return `Route ${JSON.stringify(name)}: ${problem}`;
}
