import type { NormalizedHotChannelClient, Plugin } from "vite";
import {
  type Refusal,
  refusalListeners,
  REPORT_EVENT,
  type ServerReport,
  withRefusal,
} from "../../runtime/devtools/protocol.ts";
import { reportRoutes } from "../cli/reports.ts";
import type { Host } from "./host.ts";

const PROBE = /^\.\.?\/probe\.js$/;

const runtimeOf = (importer = ""): string | undefined => /^.*\/dist\/runtime(?=\/routing\/)/.exec(importer)?.[0];

/** Gives each user of the empty probe its own copy. A bundler drops an empty function only within one chunk. */
export function dropProbe(): Plugin {
  return {
    name: "react-layers:drop-probe",
    enforce: "pre",
    apply: "build",
    resolveId: {
      filter: { id: PROBE },
      handler(_source, importer) {
        const runtime = runtimeOf(importer);
        return runtime && `${runtime}/routing/probe.js?for=${encodeURIComponent(importer!.slice(runtime.length))}`;
      },
    },
  };
}

/** Puts the devtools in place of the runtime's empty probe, and tells open panels what only the dev server knows. */
export function devtools(host: Host): Plugin {
  let stop: (() => void) | undefined;
  return {
    name: "react-layers:devtools",
    enforce: "pre",
    apply: "serve",
    resolveId: {
      filter: { id: PROBE },
      handler(_source, importer) {
        const runtime = runtimeOf(importer);
        if (!runtime || !host.hasRouter) return;
        const probe = this.environment.config.consumer === "client" ? "probe" : "server-probe";
        // Vite must resolve it, or it would lack the version mark that the rest of the runtime has.
        return this.resolve(`../devtools/${probe}.js`, `${runtime}/routing/probe.js`);
      },
    },
    configureServer(server) {
      const { project } = host;
      if (!project || !host.hasRouter) return;
      const { hot } = server.environments.client;
      const panels = new Set<NormalizedHotChannelClient>();
      let refusals: Refusal[] = [];
      const report = (panel: NormalizedHotChannelClient): void =>
        panel.send(REPORT_EVENT, { routes: reportRoutes(project.model!.tree), refusals } satisfies ServerReport);
      const onRefusal = (refusal: Refusal): void => {
        refusals = withRefusal(refusals, refusal);
        panels.forEach(report);
      };
      hot.on(REPORT_EVENT, (_: unknown, panel: NormalizedHotChannelClient) => {
        panels.add(panel);
        report(panel);
      });
      hot.on("vite:client:disconnect", (_: unknown, panel: NormalizedHotChannelClient) => panels.delete(panel));
      refusalListeners().add(onRefusal);
      stop = () => refusalListeners().delete(onRefusal);
    },
    closeBundle: () => stop?.(),
  };
}
