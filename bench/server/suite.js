// The same pages three times: with react-layers, by hand in React Router, and by hand with TanStack Query.
import { atMost, faster, SUBJECT } from "../harness/targets.js";
import { buildApp } from "./builds.js";
import { requestRate } from "./load.js";
import { serve } from "./served.js";

const names = [SUBJECT, "plain", "tanstack"];

// The harness reads this file once itself, before it does so in each library's process.
if (!process.send) await Promise.all([...names, "playground"].map(buildApp));

const rate = (name, address) => ({
  name: `requests a second: ${name}`,
  unit: "req/s",
  higherIsBetter: true,
  warmups: 15,
  samples: 20,
  run: (origin) => requestRate(origin + address, 160),
  targets: [faster(0.9, "plain"), faster(1, "tanstack")],
});

export default {
  rounds: 2,
  libraries: Object.fromEntries(names.map((name) => [name, () => serve(name)])),
  cases: [
    rate("a list of 50", "/people"),
    rate("a private page of one row", "/admin/people/1"),
    // By hand, that is a fetch over loopback.
    rate("a page that fetches the app's own API", "/fetched/1"),
    {
      name: "a click to a cached page",
      unit: "requests",
      warmups: 0,
      samples: 1,
      run: async (origin) => (await import("./cached-click.js")).cachedClick(origin),
      expected: "Person 1",
      targets: [atMost(0)],
    },
    {
      name: "our runtime on the playground's first page, gzipped",
      unit: "kB",
      libraries: [SUBJECT],
      warmups: 0,
      samples: 1,
      run: async () => (await import("./runtime-size.js")).runtimeSize(),
      targets: [atMost(10)],
    },
  ],
};
