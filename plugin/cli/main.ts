#!/usr/bin/env node
import { didYouMean } from "../../runtime/routing/config/problems.ts";

const HELP = `Usage: react-layers <command> [options]

Commands:
  routes     Print the route tree, with each route's address, query and roles
  check      Validate the route config and the setup
  snapshot   Capture an app's public pages for crawlers

Each command has its own --help.`;

type Command = (args: string[]) => Promise<number>;

// Each command loads only what it needs: `snapshot` works without Vite, the others without a browser.
const COMMANDS: Record<string, () => Promise<Command>> = {
  routes: async () => (await import("./routes.ts")).routesCommand,
  check: async () => (await import("./check.ts")).checkCommand,
  snapshot: async () => (await import("./snapshot/command.ts")).snapshotCommand,
};

async function run([name = "--help", ...args]: string[]): Promise<number> {
  if (["--help", "-h", "help"].includes(name)) {
    console.log(HELP);
    return 0;
  }
  if (!Object.hasOwn(COMMANDS, name)) {
    console.error(
      `There is no command "${name}". ${didYouMean(name, Object.keys(COMMANDS)) ?? "See react-layers --help."}`,
    );
    return 2;
  }
  try {
    return await (
      await COMMANDS[name]!()
    )(args);
  } catch (error) {
    const { code = "", message = String(error) } = error as NodeJS.ErrnoException;
    const isMisuse = String(code).startsWith("ERR_PARSE_ARGS");
    console.error(isMisuse ? `${message.split(". ")[0]}. See react-layers ${name} --help.` : message);
    return isMisuse ? 2 : 1;
  }
}

process.exitCode = await run(process.argv.slice(2));
