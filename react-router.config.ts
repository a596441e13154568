import type { Config } from "@react-router/dev/config";
import { layersPreset } from "react-layers/config";

export default {
  appDirectory: "playground",
  presets: [layersPreset()],
  // react-layers needs none of these. React Router warns of each one that is off.
  future: {
    v8_passThroughRequests: true,
    v8_splitRouteModules: true,
    v8_trailingSlashAwareDataRequests: true,
    v8_viteEnvironmentApi: true,
  },
} satisfies Config;
