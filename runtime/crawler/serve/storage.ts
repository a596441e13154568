import { randomUUID } from "node:crypto";
import { mkdir, rename, rm, writeFile } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { importPeer } from "./optional-peer.ts";

/** The part of an unstorage instance that snapshots use. */
export interface SnapshotStorage {
  getItem(key: string): Promise<unknown>;
  /** `ttl` is in seconds. A store may ignore it. */
  setItem(key: string, value: object, options: { ttl: number }): Promise<unknown>;
  removeItem(key: string): Promise<unknown>;
  getKeys(prefix: string): Promise<string[]>;
}

const load = <Module>(name: string): Promise<Module> => importPeer(name, "keep pages in files", "unstorage");

/** An unstorage instance that keeps each key in a file below `directory`. */
export async function fileStorage(directory: string): Promise<SnapshotStorage> {
  const base = resolve(directory);
  const { createStorage } = await load<typeof import("unstorage")>("unstorage");
  const { default: files } = await load<typeof import("unstorage/drivers/fs-lite")>("unstorage/drivers/fs-lite");
  // The driver writes in place, so a full disk or a crash would leave half a page where a whole one was.
  const setItem = async (key: string, value: string): Promise<void> => {
    const file = join(base, ...key.split(":"));
    const draft = join(base, `${randomUUID()}.tmp`);
    await mkdir(dirname(file), { recursive: true });
    try {
      await writeFile(draft, value);
      await rename(draft, file);
    } finally {
      await rm(draft, { force: true });
    }
  };
  return createStorage({ driver: { ...files({ base }), setItem } });
}
