// npm run bench [suite...] [-- --only=<part of a case's name> --rounds=<n>]
//
// A suite is bench/<name>/suite.js. Its default export is:
//
//   {
//     rounds: 3,                        // optional: processes per library
//     libraries: {                      // "react-layers" is what the others are compared with
//       "react-layers": () => import("./layers.js"),
//       valtio: () => import("./valtio.js"),
//     },
//     cases: [{
//       name: "push 10k rows",
//       unit: "ms",                     // optional. Less is better, unless `higherIsBetter: true`
//       libraries: ["react-layers"],    // optional: all by default
//       samples: 3, warmups: 1,         // optional: calls of `run` per process that count, and that do not
//       alone: true,                    // optional: in a process that no other case has used
//       firstPass: true,                // optional: also the first call in a fresh process, beside the warm figure
//       async run(library, name) {      // gets the library's module; must clean up after itself
//         return { value, result };     // the figure, and what the work produced: see harness/measure.js
//       },
//       expected: 10_000,               // optional: without it, all libraries must give the same result
//       relativeTo: "push 1k rows",     // optional: also prints our figure as a multiple of that case's
//     }],
//   }
//
// Each library gets a process of its own per round, with NODE_ENV=production and gc(). They take turns by the sample.
// A wrong result fails the run. The ratio beside a peer says how many times better our figure is.
import { existsSync, readdirSync } from "node:fs";
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { report } from "./harness/report.js";
import { runSuite } from "./harness/run-suite.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { only: { type: "string", default: "" }, rounds: { type: "string" } },
});
const fileOf = (name) => new URL(`./${name}/suite.js`, import.meta.url);
const known = readdirSync(new URL(".", import.meta.url)).filter((name) => existsSync(fileOf(name)));

function fail(message) {
  console.error(message);
  process.exit(1);
}

const unknown = positionals.find((name) => !known.includes(name));
if (unknown) fail(`There is no suite "${unknown}". The suites are: ${known.join(", ")}.`);
if (values.rounds && !/^[1-9]\d*$/.test(values.rounds)) fail("--rounds takes a whole number above zero.");

console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0]?.model}`);
let measured = 0;
for (const name of positionals.length ? positionals : known) {
  try {
    const outcomes = await runSuite(fileOf(name).href, { only: values.only, rounds: Number(values.rounds) });
    measured += outcomes.length;
    if (outcomes.length) report(name, outcomes);
  } catch (error) {
    console.error(`\nSuite "${name}" failed: ${error.message}`);
    process.exitCode = 1;
  }
}
if (!measured && !process.exitCode) fail(`No case has "${values.only}" in its name.`);
