// Decides which record a pub is kept in as visitors come and go, and when it is read and written.
import { warnOnce } from "../../pub/warn-once.ts";
import { batch, subscribe } from "../../pub/notify.ts";
import { snapshot } from "../../pub/snapshot.ts";
import { knownSession } from "../../routing/access/visitor.ts";
import { assign } from "./assign.ts";
import { batchWrites } from "./batched-writes.ts";
import { departed, watchDepartures } from "./departures.ts";
import { GUEST, hasId, mayStoreFor, onOwnerLeft, onSession, ownerOf, presentSession } from "./owner.ts";
import { startingValue } from "./per-visitor.ts";
import { type PersistStorage, recordKey, removeRecords, type Schema } from "./pub-record.ts";
import { createReplica, type Replica } from "./replica.ts";
import { createRunner, type Steps } from "./steps.ts";
import { followStore } from "./store-changes.ts";
import { warnOfMissingId } from "./warn.ts";

/** The owner of a record that outlasts visitors. */
const EVERYBODY = "all";

/** Where and for whom a pub is kept. */
export interface Keeping {
  storage?: PersistStorage | (() => PersistStorage);
  keepOnSignOut?: boolean;
}

/** A pub that is being kept. */
export interface StoredPub {
  pub: object;
  /** Stores its changes now. */
  flush(): void;
  stop(): void;
}

/** Starts to keep a pub in a store. */
export function keepStored(pub: object, schema: Schema, { storage: given, keepOnSignOut }: Keeping): StoredPub {
  // Where the browser blocks a store, merely naming it throws.
  const storage = (): PersistStorage => (typeof given === "function" ? given() : (given ?? localStorage));
  const report = (error: unknown): void => {
    const { path } = (error ?? {}) as { path?: string };
    const cause = path ? `the value at "${path}" is no plain data, Date, Map, Set or BigInt` : "its store has failed";
    warnOnce(`persist("${schema.name}"): changes stay in this tab for now, because ${cause}.`, error);
  };
  const run = createRunner(report);
  const open = (owner: string): Replica => createReplica(pub, start, storage, recordKey(owner, schema.name), schema);

  let start = startingValue(pub);
  // Until the visitor is known the pub shows the guest's record, which whoever comes is given anyway.
  let replica = open(keepOnSignOut ? EVERYBODY : GUEST);
  /** The guest's record, while it has yet to become part of a signed-in person's. */
  let inherited: Replica | undefined;
  let isSyncQueued = false;

  function* push(own: Replica): Steps {
    const session = presentSession();
    if (!keepOnSignOut && !mayStoreFor(session)) return void (session && warnOfMissingId());
    if (!keepOnSignOut && own.key !== recordKey(ownerOf(session!), schema.name)) return;
    if (yield* own.push()) changes.announce();
  }

  function* sync(): Steps {
    isSyncQueued = false;
    const [own, guest] = [replica, inherited];
    if (guest) yield* guest.pull();
    guest?.close();
    yield* own.pull();
    yield* push(own);
    // Only now is nothing lost with it.
    if (guest && guest === inherited) {
      inherited = undefined;
      yield* guest.remove();
    }
  }

  function requestSync(): void {
    if (isSyncQueued) return;
    isSyncQueued = true;
    run(sync());
  }

  function onLeave(): void {
    replica.close();
    inherited?.close();
    inherited = undefined;
    batch(() => {
      assign(pub, schema.initial);
      start = snapshot(pub);
      replica = open(GUEST);
    });
  }

  const cleared = new Set<string>();
  let owner: string | undefined;
  function followOwner(): void {
    const session = knownSession();
    if (session === undefined || ownerOf(session) === owner) return;
    owner = ownerOf(session);
    cleared.delete(owner);
    for (const gone of departed) {
      if (!cleared.has(gone)) run(remove(gone));
      cleared.add(gone);
    }
    if (hasId(owner)) [inherited, replica] = [replica, open(owner)];
    requestSync();
  }

  function* remove(gone: string): Steps {
    yield* removeRecords(storage(), recordKey(gone, schema.name));
  }

  const writes = batchWrites((isClosing) => {
    if (!replica.hasChanges()) return;
    requestSync();
    // A store that is still being read will not answer a closing page. It has been followed, so write without waiting.
    if (isClosing && replica.hasChanges()) createRunner(report)(push(replica));
  });
  const changes = followStore(schema.name, !given, requestSync);
  const stops = [subscribe(pub, writes.schedule), writes.stop, changes.stop];
  if (!keepOnSignOut) {
    watchDepartures();
    stops.push(onOwnerLeft(onLeave), onSession(followOwner));
    followOwner();
  }
  if (!owner) requestSync();

  return { pub, flush: requestSync, stop: () => stops.forEach((stop) => stop()) };
}
