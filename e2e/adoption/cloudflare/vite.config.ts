import { cloudflare } from "@cloudflare/vite-plugin";
import { reactRouter } from "@react-router/dev/vite";
import { layers } from "react-layers/vite";
import { defineConfig } from "vite";

// Keeps Miniflare on loopback and inside this folder. The first is its `cf: false`, which the plugin has no option for.
process.env.CLOUDFLARE_CF_FETCH_ENABLED = "false";
process.env.WRANGLER_SEND_METRICS = "false";
process.env.XDG_CONFIG_HOME = `${process.cwd()}/node_modules/.config`;

export default defineConfig({
  plugins: [
    cloudflare({ viteEnvironment: { name: "ssr" }, inspectorPort: false, remoteBindings: false }),
    layers(),
    reactRouter(),
  ],
});
