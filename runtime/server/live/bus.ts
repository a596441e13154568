/** Carries short texts to every process of the app. It need not keep, order or repeat them. */
export interface Bus {
  /** Sends a message of less than 8,000 bytes. If that fails, it is tried again later. */
  publish: (message: string) => unknown;
  /**
   * Starts to listen, and may give a function that stops it. If that fails, it is tried again later. Call `onReconnect`
   * when a lost connection is back, so that pages catch up on what was missed.
   */
  subscribe: (onMessage: (message: string) => void, onReconnect: () => void) => unknown;
}

/** Options of `redisBus` and `postgresBus`. */
export interface BusOptions {
  /** Apps that share a server, and not their data, each need their own. Default: "react_layers". */
  channel?: string;
}

/** The channel that a bus uses unless it is given another. */
export const DEFAULT_CHANNEL = "react_layers";

/** Whether a value has functions of all these names. */
export function hasMethods(value: unknown, ...names: string[]): boolean {
  return names.every((name) => typeof Object(value)[name] === "function");
}
