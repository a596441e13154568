import { readdirSync } from "node:fs";
import { buildModel } from "../../dist/plugin/model/build-model.js";
import { byReference } from "../../dist/plugin/model/reference.js";
import { writeAll } from "../../dist/plugin/writers/write-all.js";
import { readConfig } from "../../dist/runtime/routing/config/read-config.js";
import { time } from "../harness/measure.js";
import { inApp, run } from "./app.js";

const once = { samples: 1, warmups: 0 };
const ours = { ...once, libraries: ["react-layers"] };

function generate(dir, config) {
  const mode = { appDirectory: `${dir}/app`, basename: "", ssr: true, prerender: [] };
  return writeAll(buildModel(readConfig(config, byReference), mode)).filter((file) => file.includes("/routes/")).length;
}

const fromScratch = (count) => (library) =>
  inApp(library.filesOf(count), (dir) => time(() => generate(dir, library.configOf(count))));

// Two cases read one build.
let built;
const build = (library) =>
  (built ??= inApp(library.filesOf(1000), async (dir) => {
    const { value, result: output } = await time(() => run(dir, "react-router", "build"));
    const spent = [...output.matchAll(/generation ([\d.]+)/g)].reduce((sum, [, ms]) => sum + Number(ms), 0);
    const chunks = readdirSync(`${dir}/build/client/assets`).filter((name) => /^[rp]\d+-/.test(name)).length;
    return { value, spent, chunks };
  }));

export default {
  rounds: 1,
  libraries: { "react-layers": () => import("./layers.js"), "react-router": () => import("./plain.js") },
  cases: [
    { name: "generate 1,000 routes", ...ours, samples: 3, warmups: 1, run: fromScratch(1000), expected: 1000 },
    {
      name: "generate 10,000 routes",
      ...ours,
      samples: 3,
      run: fromScratch(10_000),
      expected: 10_000,
      relativeTo: "generate 1,000 routes",
    },
    {
      name: "change one of 1,000 routes",
      unit: "modules",
      ...ours,
      run: (library) =>
        inApp(library.filesOf(1000), (dir) => {
          const config = library.configOf(1000);
          const before = generate(dir, config);
          config.routes[500].query = "./pages/q0.ts#item";
          return { value: generate(dir, config), result: before };
        }),
      expected: 1000,
    },
    {
      name: "build 1,000 routes",
      unit: "s",
      ...once,
      run: (library) => build(library).then(({ value, chunks }) => ({ value: value / 1000, result: chunks })),
      expected: 1000,
    },
    {
      name: "generation's share of that build",
      unit: "%",
      ...ours,
      run: (library) =>
        build(library).then(({ value, spent }) => ({ value: (100 * spent) / value, result: spent > 0 })),
      expected: true,
    },
    {
      name: "tsc on 1,000 routes",
      unit: "s",
      ...once,
      run: (library) =>
        inApp(library.filesOf(1000), async (dir) => {
          run(dir, "react-router", "typegen");
          const { value, result } = await time(() => run(dir, "tsc", "--listFiles"));
          return { value: value / 1000, result: result.match(/app\/pages\/p\d+\.tsx/g).length };
        }),
      expected: 1000,
    },
  ],
};
