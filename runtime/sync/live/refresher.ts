// Turns the server's notices into as few refreshes as will do.
import { loadEntry, outdateEntry, readEntry } from "../../query/router-port.ts";
import { isVisitorInDoubt } from "../../routing/access/visitor.ts";
import { hasFailed } from "../../routing/pages/page-state.tsx";
import { countWrite } from "../../routing/pages/writes.ts";
import { backoffDelay } from "./backoff.ts";
import { isLoadedAfter, type Moment } from "./format.ts";
import type { LiveEntry } from "./live-entries.ts";

// While changes keep coming, the pause after a refresh doubles from the first of these to the second.
const FIRST_PAUSE_MS = 100;
const LONGEST_PAUSE_MS = 1600;
// A long upload must not keep a page from following others' changes.
const LONGEST_WAIT_FOR_WRITE_MS = 3000;
const LOOK_AGAIN_MS = 50;

/** What is due for one entry. */
interface Notice {
  entry: LiveEntry;
  changedAt: readonly Moment[];
  heardAt: number;
  /** After a refresh that broke down. */
  failures: number;
  notBefore: number;
}

/** What the refresher needs to know of the tab. */
export interface RefresherHost {
  /** Whether a write of this visitor's is under way, whose end brings fresh entries anyway. */
  isWriting: () => boolean;
  isWatched: (entry: LiveEntry) => boolean;
}

/** Refreshes entries that the server has called outdated. */
export interface Refresher {
  note: (entry: LiveEntry, changedAt: readonly Moment[]) => void;
  /** Forgets all that is due. The next stream tells it again. */
  clear: () => void;
}

function isAnswered({ entry: { server, args }, changedAt }: Notice): boolean {
  const receipts = server.receiptsOf(args);
  return receipts.length > 0 && receipts.every(({ stamp }) => isLoadedAfter(stamp, changedAt));
}

// An answer is new enough for two changes only by a clock that has a reading for both.
function latestOfBoth(first: readonly Moment[], second: readonly Moment[]): Moment[] {
  return second.flatMap(([process, time]): Moment[] => {
    const other = first.find(([own]) => own === process);
    return other ? [[process, Math.max(time, other[1])]] : [];
  });
}

/** The tab's one refresher. */
export function createRefresher(host: RefresherHost): Refresher {
  const notices = new Map<string, Notice>();
  let timer: ReturnType<typeof setTimeout> | undefined;
  let pause = 0;

  function add(notice: Notice): void {
    const earlier = notices.get(notice.entry.key);
    const merged = earlier && { ...earlier, changedAt: latestOfBoth(earlier.changedAt, notice.changedAt) };
    notices.set(notice.entry.key, merged ?? notice);
    timer ??= setTimeout(refreshWhatIsDue);
  }

  function mustWait({ entry: { server, args }, heardAt, notBefore }: Notice): boolean {
    const now = performance.now();
    if (now < notBefore || isVisitorInDoubt() || readEntry(server.query, [args])?.refreshing) return true;
    return host.isWriting() && now < heardAt + LONGEST_WAIT_FOR_WRITE_MS;
  }

  function refresh(notice: Notice): void {
    const { server, args } = notice.entry;
    outdateEntry(server.query, [args]);
    if (!host.isWatched(notice.entry)) return;
    loadEntry(server.query, [args]).catch(() => {
      const view = readEntry(server.query, [args]);
      // The old payload stays on show, and no further notice may ever come.
      if (view?.status !== "REJECTED" || hasFailed(view)) return;
      add({ ...notice, failures: notice.failures + 1, notBefore: performance.now() + backoffDelay(notice.failures) });
    });
  }

  function refreshWhatIsDue(): void {
    const ready = [...notices.values()].filter((notice) => !mustWait(notice));
    for (const { entry } of ready) notices.delete(entry.key);
    const due = ready.filter((notice) => !isAnswered(notice));
    if (due.length) {
      countWrite();
      due.forEach(refresh);
      pause = Math.min(pause * 2 || FIRST_PAUSE_MS, LONGEST_PAUSE_MS);
      timer = setTimeout(refreshWhatIsDue, pause);
    } else if (notices.size) {
      timer = setTimeout(refreshWhatIsDue, LOOK_AGAIN_MS);
    } else {
      pause = 0;
      timer = undefined;
    }
  }

  return {
    note: (entry, changedAt) => add({ entry, changedAt, heardAt: performance.now(), failures: 0, notBefore: 0 }),
    clear: () => notices.clear(),
  };
}
