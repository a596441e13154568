import { spawn } from "node:child_process";
import path from "node:path";
import { stripVTControlCharacters } from "node:util";
import { repoRoot } from "./paths.ts";

/** Environment variables to add. `undefined` removes one. */
export type Env = Record<string, string | undefined>;

/** A command that has ended. */
export interface Result {
  /** `null` if a signal ended it. */
  code: number | null;
  stdout: string;
  stderr: string;
  /** Both streams, in the order of arrival. Like them, it has no colours. */
  output: string;
}

/** A command that was started. */
export interface Running {
  pid: number | undefined;
  ended: Promise<Result>;
  /** What it has printed so far. */
  output(): string;
  /** Ends it and all that it started. */
  stop(): Promise<void>;
}

const groups = new Set<number>();
process.on("exit", () => groups.forEach(killGroup));

/** Starts `[program, ...arguments]` with no shell. The folder's and the checkout's installed programs are on PATH. */
export function startCommand([program, ...args]: string[], cwd: string, env: Env = {}): Running {
  if (!program) throw new Error('The command is empty. Give one as ["program", "argument"].');
  const bins = [cwd, repoRoot].map((folder) => path.join(folder, "node_modules/.bin"));
  const child = spawn(program, args, {
    cwd,
    // A process group of its own lets one id stand for the command and its children.
    detached: true,
    stdio: ["ignore", "pipe", "pipe"],
    env: {
      ...process.env,
      PATH: [...bins, process.env.PATH].join(path.delimiter),
      NODE_ENV: undefined,
      FORCE_COLOR: undefined,
      NO_COLOR: "1",
      ...env,
    },
  });
  const { pid } = child;
  if (pid) groups.add(pid);

  const text = { stdout: "", stderr: "", output: "" };
  for (const stream of ["stdout", "stderr"] as const) {
    child[stream].setEncoding("utf8").on("data", (chunk: string) => {
      const plain = stripVTControlCharacters(chunk);
      text[stream] += plain;
      text.output += plain;
    });
  }

  const ended = new Promise<Result>((resolve, reject) => {
    child.on("error", reject);
    child.on("exit", () => pid && killGroup(pid));
    child.on("close", (code) => resolve({ code, ...text }));
  });

  return {
    pid,
    ended,
    output: () => text.output,
    async stop() {
      if (pid) killGroup(pid);
      await ended.catch(() => {});
    },
  };
}

function killGroup(pid: number): void {
  if (!groups.delete(pid)) return;
  try {
    process.kill(-pid, "SIGKILL");
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ESRCH") throw error;
  }
}
