export { metaPlate } from "./meta-plate.tsx";
export type { Plate, PlateProps, PlateSlot } from "./plate-types.ts";
export { Private, privateComponent, type PrivateProps } from "./private.tsx";
