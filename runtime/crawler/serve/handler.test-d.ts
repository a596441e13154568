import { createStorage } from "unstorage";
import { expectTypeOf, test } from "vitest";
import { createSnapshotHandler } from "./handler.ts";

test("it takes an unstorage instance and an unset variable, and has the arguments of next", () => {
  const next = (request: Request, env: { name: string }) => new Response(request.url + env.name);
  const handle = createSnapshotHandler({ next, storage: createStorage(), token: process.env.TOKEN });
  expectTypeOf(handle).toEqualTypeOf<(request: Request, env: { name: string }) => Promise<Response>>();
});
