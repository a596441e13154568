import type { Plugin } from "vite";
import { isBrowserScan } from "../compat/dependency-scan.ts";
import { isServerFile } from "../model/reference.ts";
import type { Host } from "./host.ts";

const REFUSAL = "A .server file is not served to browsers.";

// Some file systems ignore letter case, and dots or spaces at the end of a name. A source map holds the source too.
function isServerScript(address: string): boolean {
  const file = address
    .split(/[?#]/)[0]!
    .toLowerCase()
    .replaceAll("\\", "/")
    .replace(/(\.map)?[/.\s]*$/, "");
  return isServerFile(file) && /\.[cm]?[jt]sx?$|\/\.server\//.test(file);
}

// Only ASCII escapes are decoded: they cannot be malformed, and no others can spell ".server".
function decodedPath(url: string): string {
  return url.split("?")[0]!.replace(/%[0-7][\da-f]/gi, decodeURIComponent);
}

/** Keeps the dev server from handing out `.server` files. React Router only stops browser code importing them. */
export function serverFiles(host: Host): Plugin {
  return {
    name: "react-layers:server-files",
    enforce: "pre",
    apply: "serve",
    configureServer({ middlewares }) {
      middlewares.use((request, response, next) => {
        if (!isServerScript(decodedPath(request.url ?? ""))) return next();
        response.writeHead(403, { "Content-Type": "text/plain" }).end(REFUSAL);
      });
    },
    // The search for the browser's dependencies must not find the server's.
    resolveId(source, _importer, options) {
      if (isBrowserScan(options) && isServerFile(source)) return { id: source, external: true };
    },
    load(id) {
      if (host.hasRouter && this.environment.config.consumer === "client" && isServerScript(id)) this.error(REFUSAL);
    },
  };
}
