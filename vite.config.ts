import { reactRouter } from "@react-router/dev/vite";
import { layers } from "react-layers/vite";
import { defineConfig } from "vite";

export default defineConfig({
  plugins: [layers(), reactRouter()],
  // The tests copy apps to this folder, and each copy would reload the playground.
  server: { watch: { ignored: [`${import.meta.dirname}/e2e/.tmp/**`] } },
});
