import type MagicString from "magic-string";
import type { Plugin } from "vite";
import { findFile, isScript } from "../model/find-file.ts";
import type { Model } from "../model/model.ts";
import { readExports } from "../model/read-exports.ts";
import { gateHandler, gateMiddleware, type Gates, gatesOf, type ImportExport } from "../writers/browser-gates.ts";
import { FILES, OUTPUT } from "../writers/layout.ts";
import { setupError } from "./check-setup.ts";
import type { Host } from "./host.ts";
import { wrapExports, type Wrapper } from "./wrap-exports.ts";

// The root is the one route that is always there, a 404 included, so the runtime starts from it.
function transformRoot(code: string, file: string, { mode }: Model, extra: string): MagicString {
  const app = JSON.stringify(`${mode.appDirectory}/${OUTPUT}/${FILES.app}`);
  const imports = `import { root as __layersRoot, settings as __layersSettings } from ${app};\n${extra}`;
  return wrapExports(code, file, imports, {
    Layout: (old) => `__layersRoot.layout(__layersSettings, ${old})`,
    clientMiddleware: (old) => `[...__layersRoot.middleware${old ? `, ...(${old} ?? [])` : ""}]`,
  });
}

function transformGuarded(code: string, file: string, gates: Gates): MagicString {
  const imported: ImportExport = (name) => `__layersGates.${name}`;
  const { names, open } = readExports(file);
  const gate =
    (name: string, wrap: typeof gateHandler): Wrapper =>
    (old) => {
      if (old && names.has(name)) return wrap(old, gates, imported);
      if (old && open) {
        throw setupError(
          `${file} stands behind a guard, which must know its exports. List them, in place of "export *".`,
        );
      }
    };
  return wrapExports(code, file, 'import * as __layersGates from "react-layers/internal";', {
    clientLoader: gate("clientLoader", gateHandler),
    clientAction: gate("clientAction", gateHandler),
    clientMiddleware: gate("clientMiddleware", gateMiddleware),
  });
}

function gatesByFile({ plainFiles }: Model): Map<string, Gates> {
  const byFile = new Map<string, Gates>();
  for (const [node, file] of plainFiles) {
    if (!node.access.length) continue;
    // A file that serves several routes gets the gates of all.
    const [own, known] = [gatesOf(node), byFile.get(file)];
    const allowedBy = [...new Set([...(known?.allowedBy ?? []), ...own.allowedBy])];
    byFile.set(file, { guards: Math.max(own.guards, known?.guards ?? 0), allowedBy });
  }
  return byFile;
}

/** The plain route modules that stand behind guards, each with a text that changes whenever its guards do. */
export function guardedFilesOf(model: Model): Map<string, string> {
  return new Map([...gatesByFile(model)].map(([file, gates]) => [file, JSON.stringify(gates)]));
}

/** Starts the runtime from `root.tsx`, and puts the browser's half of plain routes behind their guards. */
export function routeTransforms(host: Host, rootExtra: () => string): Plugin {
  const known = new WeakMap<Model, { root?: string; guarded: Map<string, Gates> }>();
  return {
    name: "react-layers:routes",
    enforce: "pre",
    transform(code, id) {
      const model = host.project?.model;
      const [file = "", query = ""] = id.split("?");
      if (!model || !host.hasRouter || /(^|&)(raw|url)\b/.test(query)) return;
      if (!known.has(model))
        known.set(model, { root: findFile(model.mode.appDirectory, "root"), guarded: gatesByFile(model) });
      const { root, guarded } = known.get(model)!;
      if (file !== root && !guarded.has(file)) return;
      if (!isScript(file)) {
        if (!/^export .*\bclient(Loader|Action|Middleware)\b/m.test(code)) return;
        throw setupError(
          `${file} stands behind a guard, which can wrap client handlers only in a script. Move them to a layout.`,
        );
      }
      const isBrowser = this.environment.config.consumer === "client";
      const text =
        file === root
          ? transformRoot(code, file, model, isBrowser ? rootExtra() : "")
          : transformGuarded(code, file, guarded.get(file)!);
      return { code: text.toString(), map: text.generateMap({ hires: "boundary", source: file }) };
    },
  };
}
