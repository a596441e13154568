import { SUBJECT } from "./subject.js";

const PASSES = { first: "first pass in a fresh process", warm: "warm" };

/** Three significant digits. */
const round = (number) => Number(number.toPrecision(3));

function median(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Prints each library's median and range. A peer's ratio says how many times better our figure is. */
function printFigures(figures, { unit = "ms", higherIsBetter }) {
  for (const [library, all] of Object.entries(figures)) {
    const advantage = (median(all) / median(figures[SUBJECT] ?? [])) ** (higherIsBetter ? -1 : 1);
    const ratio = library !== SUBJECT && Number.isFinite(advantage) ? `${round(advantage)}x` : "";
    const figure = `${round(median(all))} ${unit}`;
    const range = `${round(Math.min(...all))} to ${round(Math.max(...all))}, n=${all.length}`;
    console.log(`    ${library.padEnd(20)}${figure.padStart(14)}${ratio.padStart(10)}   (${range})`);
  }
}

/** Prints the figures and ratios of a suite. */
export function report(suiteName, outcomes) {
  console.log(`\n== ${suiteName} ==`);
  for (const outcome of outcomes) {
    const { spec } = outcome;
    const base = outcomes.find((other) => other.spec.name === spec.relativeTo);
    const passes = Object.keys(PASSES).filter((pass) => Object.keys(outcome[pass]).length);
    console.log(`\n${spec.name}`);
    for (const pass of passes) {
      if (passes.length > 1) console.log(`  ${PASSES[pass]}`);
      printFigures(outcome[pass], spec);
      if (base?.[pass][SUBJECT]) {
        const growth = median(outcome[pass][SUBJECT]) / median(base[pass][SUBJECT]);
        console.log(`    ${round(growth)}x the figure of "${spec.relativeTo}"`);
      }
    }
  }
}
