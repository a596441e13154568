import { SUBJECT, within } from "./targets.js";

/**
 * A case at a size of 10k for all libraries, and at 100k for ours, where the figure may be `growth` times as large.
 * Linear growth is 10x, and a gap under 1.5x a tie. `#` in the name stands for the size.
 */
export function atBothSizes(name, run, expected, { growth = 15, ...spec }) {
  const at = (size) => ({ name: name.replace("#", `${size / 1000}k`), run: run(size), expected: expected(size) });
  const small = { ...spec, ...at(10_000) };
  const targets = [within(growth, small.name)];
  return [small, { ...spec, ...at(100_000), libraries: [SUBJECT], samples: 1, warmups: 0, targets }];
}
