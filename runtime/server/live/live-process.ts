import { type BusInbox, openInbox } from "./bus-inbox.ts";
import { BusOutbox } from "./bus-outbox.ts";
import type { Bus } from "./bus.ts";
import { Hub } from "./hub.ts";
import { OpenStreams } from "./open-streams.ts";

/** All that a process has for live pages. */
export interface LiveProcess {
  hub: Hub;
  streams: OpenStreams;
  outbox: BusOutbox;
}

interface Shared {
  bus?: Bus;
  inbox?: BusInbox;
  /** Made at its first use, since Workers allow no random numbers while modules load. */
  parts?: LiveProcess;
}

const KEY = Symbol.for("react-layers.live.1");

// A server beside the bundled build has a copy of this module of its own, and the dev server evaluates it again.
const shared = (): Shared => ((globalThis as { [KEY]?: Shared })[KEY] ??= {});

function createParts(): LiveProcess {
  const hub = new Hub();
  return { hub, streams: new OpenStreams(hub), outbox: new BusOutbox(hub.process, () => shared().bus!) };
}

/** This process's parts, which all copies of the package share. */
export function liveProcess(): LiveProcess {
  return (shared().parts ??= createParts());
}

/** Whether changes go to other processes too. */
export function hasBus(): boolean {
  return !!shared().bus;
}

/** Takes the app's bus in place of any earlier one, and connects nothing yet. */
export function setBus(bus: Bus | undefined): void {
  const state = shared();
  if (state.bus === bus) return;
  state.inbox?.close();
  state.inbox = undefined;
  state.bus = bus;
  state.parts?.streams.endAll();
}

function catchUp(): void {
  const { hub, streams } = liveProcess();
  hub.markGap();
  streams.endAll();
}

/** Listens to the bus, if there is one and that has not begun. It resolves when the first try has ended. */
export function listenToBus(): Promise<void> | undefined {
  const state = shared();
  if (state.bus) state.inbox ??= openInbox(state.bus, liveProcess().hub, catchUp);
  return state.inbox?.tried;
}
