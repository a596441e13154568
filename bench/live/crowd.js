import { fork } from "node:child_process";
import { once } from "node:events";
import { request } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { folderOf } from "../server/builds.js";

/** How many streams listen to one room. */
export const ROOM_SIZE = 10;

const STAMP = /[\w-]{22}\.[\w-]{8}\.\d+\.[\w-]{22}/;

/** Starts the server, and opens so many streams on it as browsers would: each after a room's page has loaded. */
export async function gatherCrowd(size) {
  const server = fork("serve.js", { cwd: folderOf("live"), execArgv: ["--expose-gc"] });
  const [port] = await once(server, "message");
  const origin = `http://127.0.0.1:${port}`;
  let onEvent = () => {};

  async function read(measure) {
    server.send({ measure });
    return (await once(server, "message"))[0];
  }

  async function openStream(watch) {
    const asking = request(`${origin}/__session.data?_live`, { method: "POST", agent: false });
    const [response] = await once(asking.end(JSON.stringify([watch])), "response");
    const [first] = await once(response, "data");
    if (`${first}` !== "data: {}\n\n") throw new Error(`A stream began with ${first}`);
    return response.on("data", (chunk) => chunk.includes("outdated") && onEvent());
  }

  async function fillRoom(id) {
    const address = `/rooms/${id}`;
    const [stamp] = STAMP.exec(await (await fetch(origin + address)).text());
    const watch = { name: "room", address, tags: ["rooms", `room:${id}`], stamp };
    return Promise.all(Array.from({ length: ROOM_SIZE }, () => openStream(watch)));
  }

  // The code and the heap of a server that has been at work are no stream's cost.
  for (let round = 0; round < 100; round++) for (const stream of await fillRoom("warm-up")) stream.destroy();
  await sleep(200);
  const before = await read("memory");
  for (let room = 0; room < size / ROOM_SIZE; room++) await fillRoom(room);
  const after = await read("memory");

  return {
    /** The growth of one of `process.memoryUsage()`'s figures, in kB for each stream. */
    kilobytesEach: (figure) => (after[figure] - before[figure]) / size / 1000,

    /** The milliseconds of processor time that the server has used so far. */
    processorTime: () => read("cpu").then(({ user, system }) => (user + system) / 1000),

    /** Publishes a tag, and gives the milliseconds after which each of its listeners had heard, in order. */
    async timesToHear(tag, listeners) {
      // Changes that follow each other closely are gathered.
      await sleep(100);
      const times = [];
      const start = performance.now();
      await new Promise((resolve) => {
        onEvent = () => times.push(performance.now() - start) === listeners && resolve();
        server.send({ tag });
      });
      // Any stream that hears of another's tag makes the list too long.
      await sleep(20);
      return times;
    },
  };
}
