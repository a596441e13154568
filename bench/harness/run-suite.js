import { setTimeout as sleep } from "node:timers/promises";
import { inspect, isDeepStrictEqual } from "node:util";
import { startWorker } from "./start-worker.js";

/** How many fresh processes of each library a round starts for a first pass. Each gives only one sample. */
const FRESH_PROCESSES = 3;

/** After its imports, Node spends about this many milliseconds optimising its own module loader on another thread. */
const START_UP_MS = 200;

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
      if (count >= warmups) outcome.warm[library].push(taken.value);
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
      for (const { library } of own) outcome.warm[library] ??= [];
      await sampleInTurns(outcome, own, round);
    }
  } finally {
    await Promise.all(workers.map(({ stop }) => stop()));
  }
}

/** Runs a case once in each of several new processes, which have loaded the library and done nothing else. */
async function sampleFirstPasses(file, libraries, outcome) {
  for (let count = 0; count < FRESH_PROCESSES; count++) {
    for (const library of libraries.filter((library) => takesPart(library, outcome))) {
      const worker = await startWorker(file, library);
      try {
        await sleep(START_UP_MS);
        const taken = await worker.sample(outcome.spec.name);
        check(outcome, library, taken);
        (outcome.first[library] ??= []).push(taken.value);
      } finally {
        await worker.stop();
      }
    }
  }
}

/** Runs the cases of a suite and checks their results. Gives each case with its first and warm figures by library. */
export async function runSuite(file, { only, rounds }) {
  const { default: suite } = await import(file);
  const libraries = Object.keys(suite.libraries);
  const outcomes = suite.cases
    .filter(({ name }) => name.includes(only))
    .map((spec) => ({ spec, expected: spec.expected, first: {}, warm: {} }));
  for (let round = 0; round < (rounds || suite.rounds || 3); round++) {
    for (const outcome of outcomes) if (outcome.spec.firstPass) await sampleFirstPasses(file, libraries, outcome);
    for (const group of byProcess(outcomes)) await runRound(file, libraries, group, round);
  }
  return outcomes;
}
