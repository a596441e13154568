// The visible tabs of a browser, of which the one that has been visible longest holds the stream for all. Web Locks
// would do without heartbeats, but plain http has none, and a frozen tab keeps its lock.
import { app } from "../../routing/app.ts";
import { createStream, type Watches, type WatchNotice } from "./stream.ts";

// How long a newcomer waits to hear of older tabs.
const GREETING_MS = 50;
const HEARTBEAT_MS = 1000;
// A tab that misses so many heartbeats has crashed or is frozen.
const MAX_MISSED = 3;

/** What a tab tells the others of itself. */
export interface TabState {
  watches: Watches;
  isWriting: boolean;
}

interface GroupMessage {
  from: string;
  state?: TabState;
  leaves?: boolean;
  notices?: WatchNotice[];
}

/** This tab's place among the others. */
export interface TabGroup {
  /** Unique, and lower for a tab that joined earlier. */
  id: string;
  update: (state: TabState) => void;
  isAnotherWriting: () => boolean;
  leave: () => void;
}

/** Joins the group. `onNotices` gets those of all tabs. */
export function joinTabGroup(onNotices: (notices: WatchNotice[]) => void): TabGroup {
  const id = `${Date.now()}${Math.random()}`;
  const channel = new BroadcastChannel(`react-layers live 1 ${app.basename}`);
  const others = new Map<string, TabState & { missed: number }>();
  let state: TabState = { watches: new Map(), isWriting: false };
  let hasGreeted = false;

  const tell = (message: Omit<GroupMessage, "from">): void => channel.postMessage({ ...message, from: id });
  const stream = createStream((notices) => {
    if (others.size) tell({ notices });
    onNotices(notices);
  });

  function steerStream(): void {
    const leads = hasGreeted && [...others.keys()].every((other) => id < other);
    stream.watch(new Map(leads ? [state, ...others.values()].flatMap(({ watches }) => [...watches]) : []));
  }

  channel.onmessage = ({ data }: MessageEvent<GroupMessage>) => {
    if (data.notices) return onNotices(data.notices);
    if (data.state && !others.has(data.from)) tell({ state });
    if (data.state) others.set(data.from, { ...data.state, missed: 0 });
    if (data.leaves) others.delete(data.from);
    steerStream();
  };

  const heartbeat = setInterval(() => {
    if (!others.size) return;
    tell({ state });
    for (const [other, known] of others) if (++known.missed > MAX_MISSED) others.delete(other);
    steerStream();
  }, HEARTBEAT_MS);
  const greeting = setTimeout(() => {
    hasGreeted = true;
    steerStream();
  }, GREETING_MS);
  tell({ state });
  addEventListener("online", stream.retryNow);

  return {
    id,
    isAnotherWriting: () => [...others.values()].some(({ isWriting }) => isWriting),
    update(next) {
      state = next;
      tell({ state });
      steerStream();
    },
    leave() {
      clearInterval(heartbeat);
      clearTimeout(greeting);
      removeEventListener("online", stream.retryNow);
      stream.watch(new Map());
      tell({ leaves: true });
      channel.close();
    },
  };
}
