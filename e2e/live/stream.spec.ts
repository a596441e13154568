// The stream's own answers, to requests that a test writes.
import { once } from "node:events";
import http from "node:http";
import { expect, type Server } from "../harness/index.ts";
import { inEachMode } from "./app.ts";
import { change, newId, runsOf } from "./boards.ts";

const post = ({ url }: Server, body: unknown, headers = {}) =>
  fetch(`${url}/__session.data?_live`, { method: "POST", body: JSON.stringify(body), headers });

/** A board's watch, with the tags and the stamp that its page has. */
async function watchOf({ url }: Server, id: string) {
  const address = `/boards/${id}`;
  const [stamp] = /[\w-]{22}\.[\w-]{8}\.\d+\.[\w-]{22}/.exec(await (await fetch(url + address)).text())!;
  return { name: "board", address, tags: [`board:${id}`, "person:nobody"], stamp };
}

/** Opens a stream. `next` gives the places of the watches that its next event calls outdated. */
async function listen(server: Server, watches: object[]) {
  const response = await post(server, watches, { "Accept-Encoding": "gzip" });
  const reader = response.body!.pipeThrough(new TextDecoderStream()).getReader();
  async function next(): Promise<number[]> {
    const { value } = await reader.read();
    if (value!.startsWith(":")) return next();
    return (JSON.parse(value!.slice("data:".length)).outdated ?? []).map(([index]: [number]) => index);
  }
  return { headers: response.headers, next, close: () => reader.cancel() };
}

inEachMode((test) => {
  test("a stream hears only of the tags that the server gives its visitor", async ({ server }) => {
    const [own, foreign, closed, last] = [newId(), newId(), newId(), newId()];
    const watches = await Promise.all([own, own, closed, last].map((id) => watchOf(server, id)));
    const foreignWatch = await watchOf(server, foreign);
    watches[0]!.tags.push(`board:${foreign}`);
    watches[1] = { ...foreignWatch, address: `/boards/${own}` };
    await change(server, { [`closed:${closed}`]: "yes" }, []);

    const stream = await listen(server, [...watches, { ...foreignWatch, name: "unknown" }]);
    expect(stream.headers.get("Cache-Control")).toBe("private, no-store, no-transform");
    expect(stream.headers.get("Content-Encoding")).toBeNull();
    expect(await stream.next(), "another entry's stamp, a refusal and an unknown name").toEqual([1, 2, 4]);
    expect(await runsOf(server, closed), "runs behind the guard").toBe(1);
    await change(server, {}, [`board:${foreign}`, `board:${closed}`, `board:${last}`]);
    expect(await stream.next()).toEqual([3]);
    await stream.close();
  });

  test("a list with too many tags loses its last, and crowds out no other entry", async ({ server }) => {
    const id = newId();
    const stream = await listen(server, [{ name: "crowd", address: `/crowds/${id}` }, await watchOf(server, id)]);
    expect(await stream.next(), "an entry without a stamp").toEqual([0]);
    await change(server, {}, [`crowd:${id}:1998`, `board:${id}`]);
    expect(await stream.next()).toEqual([1]);
    await change(server, {}, [`crowd:${id}:1997`]);
    expect(await stream.next()).toEqual([0]);
    await expect.poll(server.output).toContain('Query "crowd": a browser can follow 2000 tags');
    await stream.close();
  });

  test("a bad request for a stream is told why", async ({ server }) => {
    const watch = { name: "board", address: "/boards/1" };
    const refusal = async (body: unknown, headers = {}) => {
      const response = await post(server, body, headers);
      return `${response.status} ${await response.text()}`;
    };
    expect(await refusal({})).toMatch(/^400 .* a list of entries/);
    expect(await refusal([null])).toMatch(/^400 .* "name"/);
    expect(await refusal([{ ...watch, address: "boards" }])).toMatch(/^400 .* no path of the app/);
    expect(await refusal(Array(201).fill(watch))).toMatch(/^413 .* 200 entries/);
    expect(await refusal([watch], { Origin: "http://other.test" })).toMatch(/^400 /);

    // A body that the server leaves unread would spoil a pooled connection.
    const options = { method: "POST", agent: false, headers: { "Content-Length": 520_000 } };
    const tooLarge = http.request(`${server.url}/__session.data?_live`, options).on("error", () => {});
    tooLarge.write("[");
    expect((await once(tooLarge, "response"))[0].statusCode).toBe(413);
    tooLarge.destroy();
  });
});
