// A plain React Router app, whose dev server reports what each of the plugin's compat modules finds in it.
import { getAppDirectory } from "@react-router/dev/routes";
import { reactRouter } from "@react-router/dev/vite";
import { setAppDirectory } from "./node_modules/react-layers/dist/plugin/compat/app-directory.js";
import { isBrowserScan } from "./node_modules/react-layers/dist/plugin/compat/dependency-scan.js";
import { setPrerenderPaths } from "./node_modules/react-layers/dist/plugin/compat/plugin-context.js";
import * as plugins from "./node_modules/react-layers/dist/plugin/compat/router-plugins.js";
import * as build from "./node_modules/react-layers/dist/plugin/compat/server-build.js";
import { hideImports } from "./node_modules/react-layers/dist/plugin/compat/style-walk.js";

// React Router loads this file once more for its second Vite.
const pluginLists = (globalThis.pluginLists ??= []);
const scanned = new Set();

const loadBuild = async (server) => server.environments.ssr.pluginContainer.load(build.SERVER_BUILD);

const facts = {
  plugins: () => pluginLists,
  routes: async (server) => build.listRoutes(await loadBuild(server)),
  async editedBuild(server) {
    const exported = await server.ssrLoadModule("edited-build");
    const { prerender, routes, entry } = exported;
    return { prerender, routes: Object.keys(routes), whole: Object.keys(entry.getBuild()), all: Object.keys(exported) };
  },
  async prerender(server) {
    setPrerenderPaths(server.config, ["/only"]);
    return /prerender = (.*);/.exec(await loadBuild(server))[1];
  },
  appDirectory() {
    const own = getAppDirectory();
    setAppDirectory("/elsewhere");
    const changed = getAppDirectory();
    setAppDirectory(own);
    return changed;
  },
  scanned: () => [...scanned],
  hideImports: (server) => hideImports(server.environments.ssr, "/styled/") ?? null,
};

const probe = {
  name: "probe",
  enforce: "pre",
  configResolved(config) {
    const isMain = plugins.indexOfRouterPlugin(config.plugins) >= 0;
    pluginLists.push({ isMain, hasRouter: plugins.hasRouterPlugins(config.plugins) });
  },
  resolveId(source, _importer, options) {
    if (isBrowserScan(options)) scanned.add(source);
    if (source === "edited-build") return source;
  },
  async load(id) {
    if (id !== "edited-build") return;
    return build.editServerBuild(await this.environment.pluginContainer.load(build.SERVER_BUILD), {
      prerender: ["/edited"],
      imports: "",
      wrap: (original, getBuild) => `{ ...${original}, entry: { getBuild: ${getBuild} } }`,
    });
  },
  configureServer(server) {
    server.middlewares.use("/facts", (request, response, next) => {
      Promise.resolve(server)
        .then(facts[request.url.slice(1)])
        .then((fact) => response.end(JSON.stringify(fact)), next);
    });
  },
};

export default { plugins: [probe, reactRouter()], optimizeDeps: { entries: ["app/page.tsx"] } };
