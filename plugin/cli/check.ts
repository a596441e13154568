import path from "node:path";
import { parseArgs } from "node:util";
import { loadConfigFromFile } from "vite";
import { ConfigError } from "../../runtime/routing/config/problems.ts";
import { checkPlugins } from "../vite/check-setup.ts";
import { flattenPlugins } from "../vite/setup.ts";
import { loadModel } from "./load-model.ts";

const HELP = `Usage: react-layers check [folder]

Validates the route config against the app's files and rendering mode, and the plugins in vite.config. It writes
nothing. The exit code is 0 if all is well, 1 if there are problems, and 2 for a wrong argument.

Options:
  -h, --help   Show this`;

async function pluginProblems(root: string): Promise<string[]> {
  const loaded = await loadConfigFromFile({ command: "build", mode: "production" }, undefined, root, "silent");
  const plugins = await flattenPlugins(loaded?.config.plugins);
  try {
    checkPlugins(plugins);
    return [];
  } catch (error) {
    return [(error as Error).message];
  }
}

/** `react-layers check`. */
export async function checkCommand(args: string[]): Promise<number> {
  const options = { help: { type: "boolean", short: "h" } } as const;
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  if (values.help) {
    console.log(HELP);
    return 0;
  }
  const root = path.resolve(positionals[0] ?? ".");
  const { problems, tree } = await loadModel(root);
  problems.push(...(await pluginProblems(root)));
  if (problems.length) throw new ConfigError(problems);
  const routes = tree.nodes.filter(({ kind }) => kind !== "link");
  const privateRoutes = routes.filter(({ access }) => access.length);
  console.log(`No problems. Routes: ${routes.length}, private: ${privateRoutes.length}.`);
  return 0;
}
