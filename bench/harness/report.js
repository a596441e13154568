import { median } from "./run-suite.js";
import { round, SUBJECT } from "./targets.js";

/** Prints a suite's medians, ratios and verdicts, and returns for each target whether it was met. */
export function report(suiteName, outcomes) {
  const mediansOf = (name) => {
    const figures = outcomes.find(({ spec }) => spec.name === name)?.figures;
    return figures && Object.fromEntries(Object.entries(figures).map(([library, all]) => [library, median(all)]));
  };
  const verdicts = [];
  console.log(`\n== ${suiteName} ==`);
  for (const { spec, figures } of outcomes) {
    const { name, unit = "ms", higherIsBetter, targets = [] } = spec;
    const medians = mediansOf(name);
    const advantage = (peer) => (medians[peer] / medians[SUBJECT]) ** (higherIsBetter ? -1 : 1);
    const hasRatio = (library) => library !== SUBJECT && Number.isFinite(advantage(library));
    console.log(`\n${name}`);
    for (const [library, all] of Object.entries(figures)) {
      const figure = `${round(medians[library])} ${unit}`;
      const range = `${round(Math.min(...all))} to ${round(Math.max(...all))}, n=${all.length}`;
      const ratio = hasRatio(library) ? `${round(advantage(library))}x` : "";
      console.log(`  ${library.padEnd(20)}${figure.padStart(14)}${ratio.padStart(10)}   (${range})`);
    }
    for (const target of targets) {
      const verdict = target({ medians, advantage, mediansOf, unit });
      if (!verdict) continue;
      console.log(`  ${verdict.met ? "met   " : "MISSED"} ${verdict.label}: ${verdict.found}`);
      verdicts.push(verdict.met);
    }
  }
  return verdicts;
}
