import { createHash } from "node:crypto";
import type { Settings } from "./options.ts";
import { FORMAT_VERSION } from "./protocol.ts";
import { EndpointError } from "./endpoint-error.ts";
import { fileStorage, type SnapshotStorage } from "./storage.ts";

/** One stored page. Times are milliseconds since 1970. */
export interface StoredPage {
  version: typeof FORMAT_VERSION;
  path: string;
  html: string;
  capturedAt: number;
  expiresAt: number;
}

/** The stored pages, by path. */
export interface Store {
  read(path: string): Promise<StoredPage | undefined>;
  write(path: string, html: string): Promise<void>;
  remove(path: string): Promise<void>;
  /** Deletes what has expired, and gives the paths that are left. */
  sweep(): Promise<string[]>;
}

const PREFIX = "snapshots:";

// A hash is a valid key in every store, and a path never becomes part of a file's name.
const keyOf = (path: string): string => PREFIX + createHash("sha256").update(path).digest("hex");
const isOwnKey = (key: string): boolean => /^[\da-f]{64}$/.test(key.slice(PREFIX.length));

function isRecord(value: unknown): value is StoredPage {
  const { version, path, html, capturedAt, expiresAt } = (value ?? {}) as Partial<StoredPage>;
  const hasTimes = Number.isFinite(capturedAt) && Number.isFinite(expiresAt);
  return version === FORMAT_VERSION && typeof path === "string" && typeof html === "string" && hasTimes;
}

// During a rolling update, servers of another release share the store.
function isOtherFormat(value: unknown): boolean {
  const { version, expiresAt = 0 } = (value ?? {}) as { version?: number; expiresAt?: number };
  return version !== FORMAT_VERSION && Date.now() < expiresAt;
}

/** Keeps records in the configured storage, within the limits of age and count. */
export function createStore({ storage: given, maxAge, maxPages }: Settings): Store {
  let files: Promise<SnapshotStorage> | undefined;
  let queue: Promise<unknown> = Promise.resolve();

  const open = async (): Promise<SnapshotStorage> =>
    typeof given === "string" ? (files ??= fileStorage(given)) : given;
  const keysOf = async (storage: SnapshotStorage): Promise<string[]> =>
    (await storage.getKeys(PREFIX)).filter(isOwnKey);
  const isLive = (value: unknown): value is StoredPage =>
    isRecord(value) && Date.now() < Math.min(value.expiresAt, value.capturedAt + maxAge);

  // One change at a time, so that two uploads cannot both take the last place, nor a sweep delete a fresh page.
  function inTurn<Result>(change: (storage: SnapshotStorage) => Promise<Result>): Promise<Result> {
    const result = queue.then(open).then(change);
    queue = result.catch(() => {});
    return result;
  }

  async function sweep(storage: SnapshotStorage): Promise<string[]> {
    const paths: string[] = [];
    for (const key of await keysOf(storage)) {
      const value = await storage.getItem(key);
      if (isLive(value)) paths.push(value.path);
      else if (!isOtherFormat(value)) await storage.removeItem(key);
    }
    return paths.sort();
  }

  async function hasRoom(storage: SnapshotStorage, path: string): Promise<boolean> {
    if (await storage.getItem(keyOf(path))) return true;
    if ((await keysOf(storage)).length < maxPages) return true;
    await sweep(storage);
    return (await keysOf(storage)).length < maxPages;
  }

  return {
    async read(path) {
      const value = await (await open()).getItem(keyOf(path));
      return isLive(value) && value.path === path ? value : undefined;
    },
    write: (path, html) =>
      inTurn(async (storage) => {
        if (!(await hasRoom(storage, path))) {
          throw new EndpointError(
            507,
            `The store is full: the limit is ${maxPages} pages. Raise maxPages, or remove pages.`,
          );
        }
        const capturedAt = Date.now();
        const record: StoredPage = {
          version: FORMAT_VERSION,
          path,
          html,
          capturedAt,
          expiresAt: capturedAt + maxAge,
        };
        // Some stores refuse a lifetime under a minute.
        await storage.setItem(keyOf(path), record, { ttl: Math.max(Math.ceil(maxAge / 1000), 60) });
      }),
    remove: (path) => inTurn(async (storage) => void (await storage.removeItem(keyOf(path)))),
    sweep: () => inTurn(sweep),
  };
}
