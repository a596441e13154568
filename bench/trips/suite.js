// What a visitor waits for on a slow line, in the apps of the server suite, and in ours with a mutation for its action.
import { SUBJECT } from "../harness/subject.js";
import { buildApp } from "../server/builds.js";
import { serve } from "../server/served.js";
import { slowLine } from "./slow-line.js";
import { visit } from "./visit.js";

const ROUND_TRIP_MS = 200;
const VISITS = 5;
const names = [SUBJECT, "ours-mutation", "plain", "tanstack"];
const steps = { first: "first click", save: "form post until the new data shows", again: "return to the page" };

// The harness reads this file once itself, before it does so in each library's process.
if (!process.send) await Promise.all(names.map(buildApp));

// One visit has all steps, so each case reads the same visits. The first warms the server up.
const visits = [];

function stepCase(step, measure, unit) {
  let count = 0;
  return {
    name: `${steps[step]}: ${unit}`,
    unit,
    warmups: 1,
    samples: VISITS,
    expected: 50,
    async run(origin) {
      const taken = (await (visits[count++] ??= visit(origin)))[step];
      return { value: taken[measure], result: taken.rows };
    },
  };
}

export default {
  rounds: 1,
  libraries: Object.fromEntries(names.map((name) => [name, async () => slowLine(await serve(name), ROUND_TRIP_MS)])),
  cases: Object.keys(steps).flatMap((step) => [
    stepCase(step, "ms", "ms"),
    stepCase(step, "requests", "data requests"),
  ]),
};
