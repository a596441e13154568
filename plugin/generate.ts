import { about, ConfigError } from "../runtime/routing/config/problems.ts";
import { readConfig } from "../runtime/routing/config/read-config.ts";
import { buildModel } from "./model/build-model.ts";
import type { Mode, Model } from "./model/model.ts";
import { fullPaths, type Manifest } from "./model/read-mode.ts";
import { byReference } from "./model/reference.ts";
import { type Project, registry } from "./project.ts";
import { OUTPUT } from "./writers/layout.ts";
import { addMissingFiles } from "./writers/sync-folder.ts";
import { writeAll } from "./writers/write-all.ts";

// Links, guards and the prerender list all trust the config, so React Router must have got it as it is.
function checkHandedOver({ routes, problems }: Model, manifest: Manifest): void {
  // A config with problems may have been held back.
  if (problems.length) return;
  const paths = fullPaths(manifest);
  const moved = routes.find(({ node }) => paths.get(node.name) !== node.path);
  const generated = Object.values(manifest).filter(({ file }) => file.includes(`${OUTPUT}/routes/`));
  const fix = "Call defineRoutes() once, export its result as it is, and put prefixes and layouts inside it.";
  if (moved) {
    problems.push(about(moved.node, `routes.ts does not give it to React Router at "${moved.node.path}". ${fix}`));
  } else if (generated.length !== routes.length) {
    problems.push(`routes.ts holds routes of more than one config. ${fix}`);
  }
}

/** Checks a project's config as it is now, and writes nothing. An app may have no config of ours yet. */
export function checkProject(project: Project, mode: Mode): Model {
  const model = buildModel(project.tree ?? readConfig({ routes: [] }, byReference), mode);
  checkHandedOver(model, project.routerConfig!.routes);
  return model;
}

// React Router's dev server reads every route's file as it starts, so one that could not be generated must still exist.
function writePlaceholders({ appDirectory }: Mode, manifest: Manifest): void {
  const placeholder = 'throw new Error("The route config has problems. The dev server lists them.");\n';
  const generated = Object.values(manifest).filter(({ file }) => file.startsWith(`${OUTPUT}/`));
  const files = generated.map(({ file }): [string, string] => [`${appDirectory}/${file}`, placeholder]);
  const folder = `${appDirectory}/${OUTPUT}`;
  addMissingFiles(folder, new Map([[`${folder}/.gitignore`, "*\n"], ...files]));
}

/** Checks a project and writes its modules. With problems no module is changed, and only a dev server goes on. */
export function generate(project: Project, mode: Mode): void {
  const model = (project.model = checkProject(project, mode));
  let changed: string[] = [];
  if (!model.problems.length) changed = writeAll(model);
  else if (registry.isServing) writePlaceholders(mode, project.routerConfig!.routes);
  else throw new ConfigError(model.problems);
  for (const listener of project.listeners) listener(changed);
}
