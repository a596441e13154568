import { SUBJECT } from "./subject.js";

/**
 * A case at a size of 10k for all libraries, and at 100k for ours, where the report says how much the figure grew.
 * `#` in the name stands for the size, and `large` holds the settings that differ at 100k.
 */
export function atBothSizes(name, run, expected, { large = { samples: 1, warmups: 0 }, ...spec } = {}) {
  const at = (size) => ({ name: name.replace("#", `${size / 1000}k`), run: run(size), expected: expected(size) });
  const small = { ...spec, ...at(10_000) };
  return [small, { ...spec, ...at(100_000), ...large, libraries: [SUBJECT], relativeTo: small.name }];
}
