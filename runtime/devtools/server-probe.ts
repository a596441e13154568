// Replaces routing/probe.ts in the dev server's half of the app.
import type * as Probe from "../routing/probe.ts";
import { refusalListeners, refusalOf } from "./protocol.ts";

export { noteHydration } from "../routing/probe.ts";

/** Hands a refusal to the plugin. */
export const noteRefusal: typeof Probe.noteRefusal = (...told) => {
  for (const listener of refusalListeners()) listener(refusalOf("server", ...told));
};
