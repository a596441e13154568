import fs from "node:fs/promises";
import path from "node:path";
import { startCommand, type Env, type Result } from "./command.ts";
import { copyApp, replace, writeFiles, type AppSource, type Files } from "./copy.ts";
import { serveFolder, startServer, type Server, type ServerCommand } from "./server.ts";

/** A temporary copy of an app. Paths are relative to `dir`. */
export interface App {
  dir: string;
  read(file: string): Promise<string>;
  /** The text of every file below a folder, by its path in that folder. */
  readAll(folder: string): Promise<Record<string, string>>;
  /** Adds, changes or removes files. */
  write(files: Files): Promise<void>;
  /** Replaces the first match in a file, and fails if there is none. */
  edit(file: string, old: string | RegExp, next: string): Promise<void>;
  /** Runs a command to its end, such as `["react-router", "typegen"]`. Any exit code is a result. */
  run(command: string[], env?: Env): Promise<Result>;
  /** Runs `react-router build`, and fails with its output if the build does. */
  build(env?: Env): Promise<Result>;
  /** Starts `react-router dev`. */
  dev(env?: Env): Promise<Server>;
  /** Starts `react-router-serve` on the last build. */
  serve(env?: Env): Promise<Server>;
  /** Serves the last build's client folder as static files, with the SPA fallback. */
  serveStatic(options?: { folder?: string; base?: string }): Promise<Server>;
  /** Starts any command that listens on `HOST` and `PORT`, and waits until it does. */
  start(command: ServerCommand, env?: Env): Promise<Server>;
  /** What the servers of this copy have printed. */
  output(): string;
  /** Stops all that was started here and removes the copy, unless the setting `E2E_KEEP` is on. */
  dispose(): Promise<void>;
}

/**
 * Copies an app to e2e/.tmp, over e2e/harness/template: a fixture needs only `app/routes.ts` and its pages.
 * The caller disposes of it. In a test, the `createApp` fixture does that.
 */
export async function createApp(source: AppSource): Promise<App> {
  const dir = await copyApp(source);
  const commands: { stop(): Promise<void> }[] = [];
  const servers: Server[] = [];
  const own = (server: Server): Server => {
    servers.push(server);
    return server;
  };

  const app: App = {
    dir,
    read: (file) => fs.readFile(path.join(dir, file), "utf8"),
    async readAll(folder) {
      const root = path.join(dir, folder);
      const texts: Record<string, string> = {};
      for (const entry of await fs.readdir(root, { recursive: true, withFileTypes: true })) {
        const file = path.join(entry.parentPath, entry.name);
        if (entry.isFile()) texts[path.relative(root, file)] = await fs.readFile(file, "utf8");
      }
      return texts;
    },
    write: (files) => writeFiles(dir, files),
    edit: (file, old, next) => app.write({ [file]: replace(old, next) }),
    run(command, env) {
      const running = startCommand(command, dir, env);
      commands.push(running);
      return running.ended;
    },
    async build(env) {
      const result = await app.run(["react-router", "build"], env);
      if (result.code !== 0) throw new Error(`The build failed:\n${result.output}`);
      return result;
    },
    dev: (env) =>
      app.start((port) => ["react-router", "dev", "--host", "127.0.0.1", "--port", `${port}`, "--strictPort"], env),
    serve: (env) => app.start(["react-router-serve", "build/server/index.js"], { NODE_ENV: "production", ...env }),
    serveStatic: ({ folder = "build/client", base } = {}) => serveFolder(path.join(dir, folder), base).then(own),
    start: (command, env) => startServer(command, dir, env).then(own),
    output: () => servers.map((server) => server.output()).join("\n"),
    async dispose() {
      await Promise.all([...commands, ...servers].map((started) => started.stop()));
      if (!process.env.E2E_KEEP) await fs.rm(dir, { recursive: true, force: true });
    },
  };
  return app;
}
