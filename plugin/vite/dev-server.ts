import type { Plugin, ViteDevServer } from "vite";
import { ConfigError } from "../../runtime/routing/config/problems.ts";
import { generate } from "../generate.ts";
import { slashed } from "../model/find-file.ts";
import type { Project } from "../project.ts";
import { OUTPUT } from "../writers/layout.ts";
import type { Host } from "./host.ts";
import { problemPage } from "./problem-page.ts";
import { guardedFilesOf } from "./route-transforms.ts";
import { SERVER_BUILD } from "./server-build.ts";

// One save makes React Router read its config several times.
const SETTLE_MS = 50;

// React Router takes in a new config some time after the preset has seen it, and says nothing when it has.
async function routerIsCurrent(server: ViteDevServer, { routerConfig }: Project): Promise<boolean> {
  const loaded = await server.environments.ssr.pluginContainer.load(SERVER_BUILD);
  const code = (typeof loaded === "string" ? loaded : loaded?.code) ?? "";
  const listed = [...code.matchAll(/^\s*id: (.*),\s+parentId: (.*),\s+path: (.*),$/gm)].map((found) =>
    found.slice(1).join(),
  );
  const wanted = Object.values(routerConfig!.routes).map(({ id, parentId, path }) =>
    [id, parentId, path].map((value) => String(JSON.stringify(value))).join(),
  );
  return listed.join() === wanted.join();
}

function invalidate(server: ViteDevServer, files: Iterable<string>): void {
  for (const { moduleGraph } of Object.values(server.environments)) {
    for (const file of files) moduleGraph.onFileChange(file);
    for (const [id, module] of moduleGraph.idToModuleMap) {
      if (id.startsWith("\0virtual:react-router/")) moduleGraph.invalidateModule(module);
    }
  }
}

interface Follower {
  isReloadDue: () => boolean;
  stop: () => void;
}

/** Reloads the page after each generation that changed something, and logs new problems. */
function followGeneration(server: ViteDevServer, project: Project): Follower {
  let shown = "";
  let guarded = guardedFilesOf(project.model!);
  let isDue = false;
  let timer: NodeJS.Timeout | undefined;
  const reload = async (): Promise<void> => {
    if (!(await routerIsCurrent(server, project)) || !isDue) return;
    isDue = false;
    invalidate(server, []);
    server.environments.client.hot.send({ type: "full-reload" });
  };
  const listener = (changed: readonly string[]): void => {
    const { problems } = project.model!;
    const message = problems.length ? new ConfigError(problems).message : "";
    if (message && message !== shown) server.config.logger.error(message, { timestamp: true });
    // A plain route is compiled differently behind a guard.
    const now = guardedFilesOf(project.model!);
    const stale = [
      ...changed,
      ...[...now.keys(), ...guarded.keys()].filter((file) => now.get(file) !== guarded.get(file)),
    ];
    if (stale.length) invalidate(server, stale);
    isDue ||= stale.length > 0 || message !== shown;
    [shown, guarded] = [message, now];
    clearTimeout(timer);
    if (isDue)
      timer = setTimeout(() => reload().catch((error: Error) => server.config.logger.error(error.message)), SETTLE_MS);
  };
  listener([]);
  isDue = false;
  project.listeners.add(listener);
  return {
    isReloadDue: () => isDue,
    stop() {
      clearTimeout(timer);
      project.listeners.delete(listener);
    },
  };
}

/** Keeps the generated modules current while the dev server runs, and shows problems in place of the app. */
export function devServer(host: Host): Plugin {
  let follower: Follower | undefined;
  // The files whose latest change led to a reload.
  const reloading = new Set<string>();
  return {
    name: "react-layers:dev-server",
    enforce: "pre",
    apply: "serve",
    configureServer(server) {
      const { project } = host;
      if (!project || !host.hasRouter) return;
      follower = followGeneration(server, project);
      // React Router watches the config, and files that come and go. What a file exports is ours to watch.
      server.watcher.on("change", (changed) => {
        const file = slashed(changed);
        // From here on, the runtime lets a query's name pass to a new owner.
        Object.assign(globalThis, { [Symbol.for("react-layers.edited")]: true });
        if (project.model!.sources.has(file)) generate(project, project.model!.mode);
        if (follower!.isReloadDue()) reloading.add(file);
        else reloading.delete(file);
      });
      server.middlewares.use((request, response, next) => {
        const { problems } = project.model!;
        // The last good modules may lack a guard that the config now asks for, so none of them is served.
        if (!problems.length || /^[^?]*\/(@vite\/client|vite\/dist\/client\/env\.mjs)(\?|$)/.test(request.url ?? ""))
          return next();
        response.writeHead(500, { "Content-Type": "text/html; charset=utf-8", "Cache-Control": "no-store" });
        response.end(problemPage(problems, server.config.base));
      });
    },
    // A hot update through the tables would load the runtime a second time, and one just before a reload would fail.
    // It must be the older hook: React Router's own, which is one, would put back what `hotUpdate` takes out.
    handleHotUpdate: ({ file }) => (follower && (reloading.has(file) || file.includes(`/${OUTPUT}/`)) ? [] : undefined),
    closeBundle: () => follower?.stop(),
  };
}
