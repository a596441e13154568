import { isbot } from "isbot";
import { DEFAULT_ENDPOINT, isPath, isUsableToken, TOKEN_RULE } from "./protocol.ts";
import type { SnapshotStorage } from "./storage.ts";

/** The options of `createSnapshotHandler`. `Rest` is whatever the platform passes after the request. */
export interface SnapshotOptions<Rest extends unknown[] = []> {
  /** Serves the app's static files. It gets every request that no snapshot answers. */
  next: (request: Request, ...rest: Rest) => Response | Promise<Response>;
  /** The secret that an upload must carry. Without one, no upload is accepted. */
  token?: string | undefined;
  /** A directory, or an unstorage instance that several servers share. Default: `".snapshots"`. */
  storage?: string | SnapshotStorage;
  /** For how many milliseconds a snapshot is served. Default: seven days. */
  maxAge?: number;
  /** The largest upload. Default: 1,000,000. */
  maxBytes?: number;
  /** How many pages may have a snapshot. Default: 1,000. */
  maxPages?: number;
  /** The path that takes uploads. Default: `"/__snapshots"`. */
  endpoint?: string;
  /** Whether a user agent gets snapshots. Default: `isbot`. */
  isCrawler?: (userAgent: string) => boolean;
  /** Told when the storage or the sanitiser fails. Default: `console.error`. */
  onError?: (error: unknown) => void;
}

/** The options with their defaults. An empty token is none. */
export type Settings<Rest extends unknown[] = never> = Required<Omit<SnapshotOptions<Rest>, "token">> & {
  token: string;
};

const STORAGE_METHODS = ["getItem", "setItem", "removeItem", "getKeys"] as const;

function fail(message: string): never {
  throw new Error(`createSnapshotHandler: ${message}`);
}

/** Checks the options and fills in their defaults. */
export function settingsOf<Rest extends unknown[]>(options: SnapshotOptions<Rest>): Settings<Rest> {
  const settings: Settings<Rest> = {
    next: options?.next,
    token: options?.token ?? "",
    storage: options?.storage ?? ".snapshots",
    maxAge: options?.maxAge ?? 7 * 24 * 60 * 60 * 1000,
    maxBytes: options?.maxBytes ?? 1_000_000,
    maxPages: options?.maxPages ?? 1000,
    endpoint: options?.endpoint ?? DEFAULT_ENDPOINT,
    isCrawler: options?.isCrawler ?? isbot,
    onError: options?.onError ?? ((error) => console.error(error)),
  };
  const { next, token, storage, endpoint } = settings;
  if (typeof next !== "function") fail("next must be the function that serves the app: (request) => response.");
  if (token !== "" && (typeof token !== "string" || !isUsableToken(token))) fail(`token ${TOKEN_RULE}`);
  if (typeof storage === "string" ? !storage : STORAGE_METHODS.some((name) => typeof storage[name] !== "function")) {
    fail("storage must be a directory, or the result of unstorage's createStorage({ driver }).");
  }
  for (const name of ["maxAge", "maxBytes", "maxPages"] as const) {
    const value = settings[name];
    if (!Number.isSafeInteger(value) || value < 1) fail(`${name} must be a whole number above 0, not ${value}.`);
  }
  for (const name of ["isCrawler", "onError"] as const) {
    if (typeof settings[name] !== "function") fail(`${name} must be a function.`);
  }
  if (endpoint === "/" || !isPath(endpoint) || new URL(endpoint, "http://app.invalid").pathname !== endpoint) {
    fail(`endpoint must be a plain path such as "${DEFAULT_ENDPOINT}", not ${JSON.stringify(endpoint)}.`);
  }
  return settings;
}
