// Replaces routing/probe.ts in the browser. It records from the start, and loads the panel only when it is opened.
import type * as Probe from "../routing/probe.ts";
import { showLauncher } from "./launcher.ts";
import { refusalOf, withRefusal } from "./protocol.ts";
import { logPubs } from "./pub-log.ts";
import { record, touch } from "./record.ts";

logPubs();

/** Keeps a refusal for the panel. */
export const noteRefusal: typeof Probe.noteRefusal = (...told) => {
  record.refusals = withRefusal(record.refusals, refusalOf("browser", ...told));
  touch();
};

/** Adds the button, now that it cannot disturb hydration. */
export const noteHydration: typeof Probe.noteHydration = showLauncher;
