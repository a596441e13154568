import { setTimeout } from "node:timers/promises";

/** Space is big. The server takes its time, so that pending states and the cache can be seen at work. */
export const lag = (milliseconds: number) => setTimeout(milliseconds);
