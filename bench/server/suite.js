// The same pages three times: with react-layers, by hand in React Router, and by hand with TanStack Query.
import { SUBJECT } from "../harness/subject.js";
import { buildApp } from "./builds.js";
import { requestRate } from "./load.js";
import { ownScriptSize, totalScriptSize } from "./script-size.js";
import { serve } from "./served.js";

const names = [SUBJECT, "plain", "tanstack"];

// The harness reads this file once itself, before it does so in each library's process.
if (!process.send) await Promise.all([...names, "wrapped"].map(buildApp));

const rate = (name, address) => ({
  name: `requests a second: ${name}`,
  unit: "req/s",
  higherIsBetter: true,
  warmups: 12,
  samples: 15,
  run: (origin) => requestRate(origin + address, 160),
});

const size = { unit: "kB", warmups: 0, samples: 1 };

export default {
  rounds: 2,
  libraries: Object.fromEntries(names.map((name) => [name, () => serve(name)])),
  cases: [
    rate("a private page with two queries and 50 rows", "/team/roster"),
    rate("a public list of 50", "/people"),
    // By hand, that is a fetch over loopback.
    rate("a page that fetches the app's own API", "/fetched/1"),
    {
      name: "script: all on the private page, gzipped",
      ...size,
      run: (origin, name) => totalScriptSize(name, `${origin}/team/roster`),
    },
    {
      name: "script: ours on that page, gzipped",
      ...size,
      libraries: [SUBJECT],
      run: (origin) => ownScriptSize(SUBJECT, `${origin}/team/roster`),
    },
    {
      name: "script: ours if the config only wraps plain routes, gzipped",
      ...size,
      libraries: [SUBJECT],
      run: async () => ownScriptSize("wrapped", `${await serve("wrapped")}/team/roster`),
    },
  ],
};
