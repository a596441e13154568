import type { Plugin, ViteDevServer } from "vite";
import { ConfigError } from "../../runtime/routing/config/problems.ts";
import { type ListedRoute, listRoutes, ROUTER_MODULES, SERVER_BUILD } from "../compat/server-build.ts";
import { generate } from "../generate.ts";
import { slashed } from "../model/find-file.ts";
import type { Model } from "../model/model.ts";
import type { Project } from "../project.ts";
import { OUTPUT } from "../writers/layout.ts";
import type { Host } from "./host.ts";
import { problemPage } from "./problem-page.ts";
import { guardedFilesOf } from "./route-transforms.ts";

// One save makes React Router read its config several times, and one reload should follow them all.
const RELOAD_DELAY_MS = 50;

// The page of problems loads these, so that it can be told to reload.
const VITE_CLIENT = /^[^?]*\/(@vite\/client|vite\/dist\/client\/env\.mjs)(\?|$)/;

function fingerprint(routes: readonly ListedRoute[]): string {
  return JSON.stringify(routes.map(({ id, parentId, path }) => [id, parentId, path]));
}

// React Router takes in a new config some time after the preset has seen it, and says nothing when it has.
async function routerIsCurrent(server: ViteDevServer, { routerConfig }: Project): Promise<boolean> {
  const loaded = await server.environments.ssr.pluginContainer.load(SERVER_BUILD);
  const code = typeof loaded === "string" ? loaded : loaded?.code;
  return !!code && fingerprint(listRoutes(code)) === fingerprint(Object.values(routerConfig!.routes));
}

/** Makes Vite compile these files anew, and React Router's virtual modules with them. */
function invalidate(server: ViteDevServer, files: readonly string[]): void {
  for (const { moduleGraph } of Object.values(server.environments)) {
    for (const file of files) moduleGraph.onFileChange(file);
    for (const [id, module] of moduleGraph.idToModuleMap) {
      if (id.startsWith(ROUTER_MODULES)) moduleGraph.invalidateModule(module);
    }
  }
}

// A plain route is compiled differently behind a guard, so its file is stale when its guards change.
function filesWithOtherGuards(before: Model, after: Model): string[] {
  const [old, current] = [guardedFilesOf(before), guardedFilesOf(after)];
  return [...old.keys(), ...current.keys()].filter((file) => old.get(file) !== current.get(file));
}

function problemsOf({ problems }: Model): string {
  return problems.length ? new ConfigError(problems).message : "";
}

interface Reloader {
  isReloadDue(): boolean;
  stop(): void;
}

/** Reloads the page after each generation that changed something, and logs new problems. */
function reloadAfterGeneration(server: ViteDevServer, project: Project): Reloader {
  const logError = (message: string): void => server.config.logger.error(message, { timestamp: true });
  let previous = project.model!;
  let isDue = false;
  let timer: NodeJS.Timeout | undefined;

  async function reload(): Promise<void> {
    // If React Router is behind, it reads the config once more, and that generation starts the timer again.
    if (!(await routerIsCurrent(server, project)) || !isDue) return;
    isDue = false;
    invalidate(server, []);
    server.environments.client.hot.send({ type: "full-reload" });
  }

  function onGenerated(changedFiles: readonly string[]): void {
    const model = project.model!;
    const hasOtherProblems = problemsOf(model) !== problemsOf(previous);
    const staleFiles = [...changedFiles, ...filesWithOtherGuards(previous, model)];
    previous = model;
    if (hasOtherProblems && model.problems.length) logError(problemsOf(model));
    if (staleFiles.length) invalidate(server, staleFiles);
    isDue ||= staleFiles.length > 0 || hasOtherProblems;
    if (!isDue) return;
    clearTimeout(timer);
    timer = setTimeout(() => reload().catch((error: Error) => logError(error.message)), RELOAD_DELAY_MS);
  }

  if (previous.problems.length) logError(problemsOf(previous));
  project.listeners.add(onGenerated);
  return {
    isReloadDue: () => isDue,
    stop() {
      clearTimeout(timer);
      project.listeners.delete(onGenerated);
    },
  };
}

/** Keeps the generated modules current while the dev server runs, and shows problems in place of the app. */
export function devServer(host: Host): Plugin {
  let reloader: Reloader | undefined;
  // The files whose latest change led to a reload.
  const reloadedFiles = new Set<string>();
  return {
    name: "react-layers:dev-server",
    enforce: "pre",
    apply: "serve",
    configureServer(server) {
      const { project } = host;
      if (!project || !host.hasRouter) return;
      const { isReloadDue } = (reloader = reloadAfterGeneration(server, project));
      // React Router watches the config, and files that come and go. What a file exports is ours to watch.
      server.watcher.on("change", (changed) => {
        const file = slashed(changed);
        // After an edit, a query's name may turn up in another file. This tells the runtime that it is no duplicate.
        Object.assign(globalThis, { [Symbol.for("react-layers.edited")]: true });
        if (project.model!.sources.has(file)) generate(project, project.model!.mode);
        if (isReloadDue()) reloadedFiles.add(file);
        else reloadedFiles.delete(file);
      });
      server.middlewares.use((request, response, next) => {
        const { problems } = project.model!;
        if (!problems.length || VITE_CLIENT.test(request.url ?? "")) return next();
        // The last good modules may lack a guard that the config now asks for, so none of them is served.
        response.writeHead(500, { "Content-Type": "text/html; charset=utf-8", "Cache-Control": "no-store" });
        response.end(problemPage(problems, server.config.base));
      });
    },
    // This must be the older hook: React Router uses it too, and would put back what `hotUpdate` takes out.
    handleHotUpdate({ file }) {
      if (!reloader) return;
      // A hot update of a generated module would load the runtime a second time, and one just before a reload fails.
      if (file.includes(`/${OUTPUT}/`) || reloadedFiles.has(file)) return [];
    },
    closeBundle: () => reloader?.stop(),
  };
}
