import type { Config } from "@react-router/dev/config";
import { layersPreset } from "react-layers/config";

export default { appDirectory: "playground", presets: [layersPreset()] } satisfies Config;
