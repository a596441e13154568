// The browser's one stream. To change what it watches, it is opened anew: a second request might reach another process.
import { dataPath } from "../../compat/single-fetch.ts";
import { app } from "../../routing/app.ts";
import { SESSION_ROUTE } from "../../wire/format.ts";
import { backoffDelay } from "./backoff.ts";
import { LIVE_PARAM, MAX_REQUEST_BYTES, MAX_WATCHES, type Moment, type StreamEvent, type Watch } from "./format.ts";
import { readEvents } from "./read-events.ts";

/** Watches by ids that no other tab uses. A watch that has been away comes back under a new id. */
export type Watches = ReadonlyMap<string, Watch>;

/** Says that the entry behind a watch is outdated. */
export type WatchNotice = [id: string, ...changedAt: Moment[]];

/** A stream that stays open for as long as there is something to watch. */
export interface LiveStream {
  watch: (watches: Watches) => void;
  /** Ends the wait after a failure. */
  retryNow: () => void;
}

// Without its tags a watch still works, since the server then runs the query to learn them.
function requestBody(watches: Watch[]): string {
  let room = MAX_REQUEST_BYTES / 2;
  const fits = ({ tags = [] }: Watch): boolean => (room -= new Blob([JSON.stringify(tags)]).size) > 0;
  return JSON.stringify(watches.map((watch) => (fits(watch) ? watch : { ...watch, tags: undefined })));
}

// A new answer matters to the stream only if it has brought a new tag.
function isServedBy(sent: Watch | undefined, { stamp, tags = [] }: Watch): boolean {
  const heard = new Set(sent?.tags);
  return !!sent && (sent.stamp === stamp || tags.every((tag) => heard.has(tag)));
}

/** A stream that watches nothing yet. */
export function createStream(onNotices: (notices: WatchNotice[]) => void): LiveStream {
  let wanted: Watches = new Map();
  let sent = new Map<string, Watch>();
  let connection: AbortController | undefined;
  let retryTimer: ReturnType<typeof setTimeout> | undefined;
  let failures = 0;

  function close(): void {
    clearTimeout(retryTimer);
    connection?.abort();
    connection = retryTimer = undefined;
  }

  function hear(ids: string[], { outdated = [], mismatched = [] }: StreamEvent): void {
    failures = 0;
    for (const id of mismatched.map((index) => ids[index]!)) {
      if (sent.has(id)) sent.set(id, { ...sent.get(id)!, tags: [] });
    }
    if (outdated.length) onNotices(outdated.map(([index, ...changedAt]) => [ids[index]!, ...changedAt]));
    if (mismatched.length) watch(wanted);
  }

  async function open(): Promise<void> {
    close();
    const own = (connection = new AbortController());
    sent = new Map(wanted);
    const ids = [...sent.keys()];
    const address = `${dataPath(`${app.basename}/${SESSION_ROUTE}`, app)}?${LIVE_PARAM}`;
    // However it ends, the next stream catches up.
    await readEvents(address, requestBody([...sent.values()]), own, (event) => hear(ids, event)).catch(() => {});
    if (connection === own) retryTimer = setTimeout(open, backoffDelay(failures++));
  }

  function watch(watches: Watches): void {
    if (process.env.NODE_ENV !== "production" && watches.size > MAX_WATCHES) {
      console.warn(`Only ${MAX_WATCHES} of ${watches.size} entries in use are live. Let one query load several rows.`);
    }
    wanted = new Map([...watches].slice(0, MAX_WATCHES));
    for (const id of sent.keys()) if (!wanted.has(id)) sent.delete(id);
    if (!wanted.size) close();
    else if (!retryTimer && [...wanted].some(([id, one]) => !isServedBy(sent.get(id), one))) void open();
  }

  return { watch, retryNow: () => void (retryTimer && open()) };
}
