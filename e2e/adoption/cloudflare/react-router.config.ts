import type { Config } from "@react-router/dev/config";
import { layersPreset } from "react-layers/config";

export default { presets: [layersPreset()], future: { v8_viteEnvironmentApi: true } } satisfies Config;
