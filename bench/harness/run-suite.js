import { fork } from "node:child_process";
import { inspect, isDeepStrictEqual } from "node:util";

/** The middle one of some numbers. */
export function median(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

function runProcess(file, library, names) {
  return new Promise((resolve, reject) => {
    let samples;
    fork(new URL("./worker.js", import.meta.url), [file, library, ...names], {
      execArgv: ["--expose-gc"],
      env: { ...process.env, NODE_ENV: "production" },
      serialization: "advanced",
    })
      .on("message", (message) => (samples = message))
      .on("error", reject)
      .on("close", (code, signal) =>
        samples ? resolve(samples) : reject(new Error(`the process of ${library} ended with ${signal ?? code}`)),
      );
  });
}

function check(outcome, library, { value, result }) {
  const { name } = outcome.spec;
  if (!Number.isFinite(value)) throw new Error(`"${name}" gave no figure for ${library}: return { value, result }.`);
  if (result === undefined) throw new Error(`"${name}" gave no result for ${library}, so its work cannot be checked.`);
  outcome.expected ??= result;
  if (!isDeepStrictEqual(result, outcome.expected)) {
    throw new Error(`"${name}" gave ${inspect(result)} for ${library}, where ${inspect(outcome.expected)} was due.`);
  }
}

function byProcess(outcomes) {
  const together = outcomes.filter(({ spec }) => !spec.alone);
  const alone = outcomes.filter(({ spec }) => spec.alone).map((outcome) => [outcome]);
  return together.length ? [together, ...alone] : alone;
}

async function measure(file, library, outcomes) {
  const names = outcomes.map(({ spec }) => spec.name);
  const samples = await runProcess(file, library, names);
  outcomes.forEach((outcome, index) => {
    for (const sample of samples[index]) check(outcome, library, sample);
    (outcome.figures[library] ??= []).push(...samples[index].map(({ value }) => value));
  });
}

/** Runs the cases of a suite and checks their results. Gives each case with its figures by library. */
export async function runSuite(file, { only, rounds }) {
  const { default: suite } = await import(file);
  const libraries = Object.keys(suite.libraries);
  const outcomes = suite.cases
    .filter(({ name }) => name.includes(only))
    .map((spec) => ({ spec, expected: spec.expected, figures: {} }));

  for (let round = 0; round < (rounds || suite.rounds || 3); round++) {
    for (const turn of libraries.keys()) {
      // Another library starts each round, so that a machine which drifts favours none.
      const library = libraries[(turn + round) % libraries.length];
      const own = outcomes.filter(({ spec }) => spec.libraries?.includes(library) ?? true);
      for (const group of byProcess(own)) await measure(file, library, group);
    }
  }
  return outcomes;
}
