import { reactRouter } from "@react-router/dev/vite";
import { layers } from "react-layers/vite";
import { defineConfig } from "vite";

export default defineConfig(({ isSsrBuild }) => ({
  build: { rollupOptions: isSsrBuild ? { input: "./server/app.ts" } : undefined },
  plugins: [layers(), reactRouter()],
}));
