import type { Plugin } from "vite";
import { compilerOptOut } from "./compiler-opt-out.ts";
import { devServer } from "./dev-server.ts";
import type { Host } from "./host.ts";
import { routeTransforms } from "./route-transforms.ts";
import { serverBuild } from "./server-build.ts";
import { serverFiles } from "./server-files.ts";
import { setup } from "./setup.ts";
import { tables } from "./tables.ts";

/** What `layers()` takes. */
export interface LayersOptions {
  /** Lets `react-layers snapshot` capture this app's pages. Default: false. */
  snapshots?: boolean;
}

const CAPTURE = 'import { allowCapture as __layersAllowCapture } from "react-layers/internal"; __layersAllowCapture();';

/** The Vite plugin. It goes before React Router's: `plugins: [layers(), reactRouter()]`. */
export function layers({ snapshots = false }: LayersOptions = {}): Plugin[] {
  const host: Host = {};
  return [
    ...setup(host),
    tables(host),
    routeTransforms(host, () => (snapshots ? CAPTURE : "")),
    serverBuild(host),
    serverFiles(host),
    devServer(host),
    compilerOptOut(),
  ];
}
