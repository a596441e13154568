import type { Plugin } from "vite";
import { shortStyleWalk } from "../compat/style-walk.ts";
import { compilerOptOut } from "./compiler-opt-out.ts";
import { devServer } from "./dev-server.ts";
import { devtools, dropProbe } from "./devtools.ts";
import type { Host } from "./host.ts";
import { namedQueries } from "./named-queries.ts";
import { routeTransforms } from "./route-transforms.ts";
import { serverBuild } from "./server-build.ts";
import { serverFiles } from "./server-files.ts";
import { setup } from "./setup.ts";
import { tables } from "./tables.ts";
import { testRoutes } from "./test-routes.ts";

/** What `layers()` takes. */
export interface LayersOptions {
  /** Lets `react-layers snapshot` capture this app's pages. Default: false. */
  snapshots?: boolean;
  /** Adds the devtools panel to pages of the dev server. Builds never have it. Default: true. */
  devtools?: boolean;
}

const CAPTURE = 'import { allowCapture as __layersAllowCapture } from "react-layers/internal"; __layersAllowCapture();';

/** The Vite plugin. It goes before React Router's: `plugins: [layers(), reactRouter()]`. */
export function layers({ snapshots = false, devtools: hasDevtools = true }: LayersOptions = {}): Plugin[] {
  const host: Host = {};
  return [
    ...setup(host),
    tables(host),
    namedQueries(host),
    routeTransforms(host, () => (snapshots ? CAPTURE : "")),
    serverBuild(host),
    serverFiles(host),
    shortStyleWalk(),
    devServer(host),
    ...(hasDevtools ? [devtools(host)] : []),
    dropProbe(),
    testRoutes(host),
    compilerOptOut(),
  ];
}
