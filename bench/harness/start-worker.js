import { fork } from "node:child_process";
import { once } from "node:events";

/** Starts a library's process. It rests between the samples that it is asked for. */
export async function startWorker(file, library) {
  const child = fork(new URL("./worker.js", import.meta.url), [file, library], {
    execArgv: ["--expose-gc"],
    env: { ...process.env, NODE_ENV: "production" },
    serialization: "advanced",
  });
  const ended = once(child, "exit");
  const failure = ended.then(([code, signal]) => {
    throw new Error(`the process of ${library} ended with ${signal ?? code}`);
  });
  const answer = async () => (await Promise.race([once(child, "message"), failure]))[0];
  await answer();
  return {
    library,
    sample: (name) => (child.send(name), answer()),
    stop: () => (child.connected && child.disconnect(), ended),
  };
}
