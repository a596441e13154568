import { createStorage } from "unstorage";
import { vi } from "vitest";
import { createSnapshotHandler } from "./handler.ts";

export const TOKEN = "a-token-for-the-tests";
export const BOT = "Mozilla/5.0 (compatible; Googlebot/2.1; +http://www.google.com/bot.html)";
export const PERSON = "Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0";

export const page = (body, head = "") => `<!DOCTYPE html><html><head>${head}</head><body>${body}</body></html>`;

/** A handler in front of an app whose every page says "the app". */
export function site(options = {}) {
  const storage = createStorage();
  const onError = vi.fn();
  const next = () => new Response("the app", { headers: { "Content-Type": "text/html" } });
  const handle = createSnapshotHandler({ token: TOKEN, storage, next, onError, ...options });
  const send = (method, path, body, headers = {}) =>
    handle(
      new Request(`http://site.test/__snapshots?${new URLSearchParams({ path })}`, {
        method,
        body,
        duplex: "half",
        headers: { Authorization: `Bearer ${TOKEN}`, "Content-Type": "text/html", ...headers },
      }),
    );
  const get = (path, agent = BOT, init = {}) =>
    handle(new Request(`http://site.test${path}`, { ...init, headers: { "User-Agent": agent, ...init.headers } }));
  return {
    handle,
    storage,
    onError,
    send,
    get,
    put: (path, text) => send("PUT", path, page(text)),
    text: async (path, agent = BOT) => (await get(path, agent)).text(),
  };
}
