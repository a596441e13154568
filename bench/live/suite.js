// Open streams on one process. They are read by this one, on the same machine, and that is part of each time.
import path from "node:path";
import { SUBJECT } from "../harness/subject.js";
import { buildFromParts } from "../server/builds.js";
import { gatherCrowd, ROOM_SIZE } from "./crowd.js";

const ofServerSuite = (file) => [path.join(import.meta.dirname, "../server/apps", file), path.basename(file)];
const setUp = ["common/package.json", "layers/vite.config.js", "layers/react-router.config.js"].map(ofServerSuite);

// The harness reads this file once itself, before it does so in the library's process.
if (!process.send) await buildFromParts("live", [...setUp, [path.join(import.meta.dirname, "app"), "."]]);

const crowds = new Map();

function crowdOf(size) {
  if (!crowds.has(size)) crowds.set(size, gatherCrowd(size));
  return crowds.get(size);
}

const memory = (name, figure) => ({
  name: `5,000 streams: ${name} for each`,
  unit: "kB",
  warmups: 0,
  samples: 1,
  run: async () => ({ value: (await crowdOf(5000)).kilobytesEach(figure), result: "open" }),
});

const delivery = (name, { streams, tag, listeners, share }) => ({
  name,
  warmups: 3,
  samples: 10,
  expected: listeners,
  async run() {
    const times = await (await crowdOf(streams)).timesToHear(tag, listeners);
    return { value: times[Math.ceil(listeners * share) - 1], result: times.length };
  },
});

const toAll = { streams: 5000, tag: "rooms", listeners: 5000 };
const toOneRoom = { tag: "room:1", listeners: ROOM_SIZE, share: 1 };
const AMONG_FEW = "a publish reaches its 10 listeners among 50 streams";

export default {
  libraries: { [SUBJECT]: () => ({}) },
  cases: [
    memory("heap", "heapUsed"),
    memory("resident memory", "rss"),
    delivery("a publish reaches 99% of 5,000 listeners", { ...toAll, share: 0.99 }),
    delivery("a publish reaches the last of 5,000 listeners", { ...toAll, share: 1 }),
    {
      name: "the server's processor time for a publish to 5,000 listeners",
      warmups: 3,
      samples: 10,
      expected: 5000,
      async run() {
        const crowd = await crowdOf(5000);
        const before = await crowd.processorTime();
        const times = await crowd.timesToHear("rooms", 5000);
        return { value: (await crowd.processorTime()) - before, result: times.length };
      },
    },
    delivery(AMONG_FEW, { ...toOneRoom, streams: 50 }),
    {
      ...delivery("a publish reaches its 10 listeners among 5,000 streams", { ...toOneRoom, streams: 5000 }),
      relativeTo: AMONG_FEW,
    },
  ],
};
