export { defineRoutes } from "./define-routes.ts";
export type {
  ConfigEntry,
  LayersConfig,
  MutationEntry,
  NamedEntry,
  PlainEntry,
  Reference,
} from "./model/config-types.ts";
export { layersPreset } from "./preset.ts";
