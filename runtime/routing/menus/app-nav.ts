import type { NavAction, NavRecord } from "./nav-types.ts";

// The Vite plugin puts the generated tables in this module's place.

/** Every entry of the config that has `nav`, in the config's order. */
export const navRecords: NavRecord[] = [];

/** The config's global `actions`. */
export const navActions: NavAction[] = [];
