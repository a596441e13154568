import { inspect, isDeepStrictEqual } from "node:util";
import { startWorker } from "./start-worker.js";

/** The middle one of some numbers. */
export function median(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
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
  return [together, ...alone];
}

const takesPart = (library, { spec }) => spec.libraries?.includes(library) ?? true;

// A shared machine changes speed within seconds, so the libraries take turns at each sample, and another one starts.
async function sampleInTurns(outcome, workers, round) {
  const { name, warmups = 1, samples = 3 } = outcome.spec;
  for (let count = 0; count < warmups + samples; count++) {
    for (const turn of workers.keys()) {
      const { library, sample } = workers[(turn + count + round) % workers.length];
      const taken = await sample(name);
      check(outcome, library, taken);
      if (count >= warmups) outcome.figures[library].push(taken.value);
    }
  }
}

async function runRound(file, libraries, outcomes, round) {
  const workers = [];
  try {
    for (const library of libraries) {
      if (outcomes.some((outcome) => takesPart(library, outcome))) workers.push(await startWorker(file, library));
    }
    for (const outcome of outcomes) {
      const own = workers.filter(({ library }) => takesPart(library, outcome));
      for (const { library } of own) outcome.figures[library] ??= [];
      await sampleInTurns(outcome, own, round);
    }
  } finally {
    await Promise.all(workers.map(({ stop }) => stop()));
  }
}

/** Runs the cases of a suite and checks their results. Gives each case with its figures by library. */
export async function runSuite(file, { only, rounds }) {
  const { default: suite } = await import(file);
  const outcomes = suite.cases
    .filter(({ name }) => name.includes(only))
    .map((spec) => ({ spec, expected: spec.expected, figures: {} }));
  for (let round = 0; round < (rounds || suite.rounds || 3); round++) {
    for (const group of byProcess(outcomes)) await runRound(file, Object.keys(suite.libraries), group, round);
  }
  return outcomes;
}
