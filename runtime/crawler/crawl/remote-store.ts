import { FORMAT_VERSION, type Inventory } from "../serve/protocol.ts";
import { type Job, TOKEN_VARIABLE } from "./job.ts";
import { reasonOf } from "./reason.ts";

/** A snapshot handler, as the command talks to it. */
export interface RemoteStore extends Inventory {
  put(path: string, html: string): Promise<void>;
  remove(path: string): Promise<void>;
}

// Cleaning a large page takes a while, and uploads wait for each other.
const TIMEOUT_MS = 120_000;

/** Checks the token against the handler, and learns its limits and pages. Nothing else ever sends the token. */
export async function connect({ endpoint, token }: Pick<Job, "endpoint" | "token">): Promise<RemoteStore> {
  const noHandler = `No snapshot handler answers at ${endpoint}. Put createSnapshotHandler before the static files.`;

  async function callEndpoint(method: string, path?: string, body?: string): Promise<Response> {
    const url = new URL(endpoint);
    if (path) url.searchParams.set("path", path);
    const response = await fetch(url, {
      method,
      body,
      headers: { Authorization: `Bearer ${token}`, ...(body && { "Content-Type": "text/html; charset=utf-8" }) },
      redirect: "manual",
      signal: AbortSignal.timeout(TIMEOUT_MS),
    }).catch((cause: unknown) => {
      throw new Error(`Cannot reach ${endpoint.origin}: ${reasonOf(cause)}`, { cause });
    });
    const { status, headers } = response;
    if (status === (path ? 204 : 200)) return response;
    const text = await response.text();
    if (status >= 300 && status < 400) {
      throw new Error(
        `${endpoint} redirects to ${headers.get("Location")}, and the token never follows. Use that origin.`,
      );
    }
    if (status < 300 || status === 404) throw new Error(noHandler);
    const explanation = headers.get("Content-Type")?.startsWith("text/plain") ? ` ${text.slice(0, 300)}` : "";
    throw new Error(`The server answered ${status}.${explanation}${status === 401 ? ` Check ${TOKEN_VARIABLE}.` : ""}`);
  }

  const listing = await callEndpoint("GET");
  const inventory = (await listing.json().catch(() => null)) as Inventory | null;
  if (typeof inventory?.version !== "number") throw new Error(noHandler);
  if (inventory.version !== FORMAT_VERSION) {
    const versions = `The handler uses format ${inventory.version}, and this command format ${FORMAT_VERSION}.`;
    throw new Error(`${versions} Install the same release of react-layers for both.`);
  }
  if (!Array.isArray(inventory.pages)) throw new Error(noHandler);
  return {
    ...inventory,
    async put(path, html) {
      const size = Buffer.byteLength(html);
      if (size > inventory.maxBytes) {
        throw new Error(`Its ${size} bytes are over the limit of ${inventory.maxBytes}. Raise the handler's maxBytes.`);
      }
      await callEndpoint("PUT", path, html);
    },
    remove: async (path) => void (await callEndpoint("DELETE", path)),
  };
}
