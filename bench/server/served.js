import { fork } from "node:child_process";
import { folderOf } from "./builds.js";

/** Starts a built app on node:http, in a process that ends with this one, and gives its origin. */
export function serve(name) {
  return new Promise((resolve, reject) => {
    fork("serve.js", { cwd: folderOf(name), execArgv: [] })
      .on("message", (port) => resolve(`http://127.0.0.1:${port}`))
      .on("exit", (code) => reject(new Error(`The server of ${name} ended with code ${code}.`)));
  });
}
