import postgres from "postgres";
import { createClient } from "redis";
import { expectTypeOf, test } from "vitest";
import { type Bus, postgresBus, redisBus } from "../index.ts";

test("the clients fit as they come", () => {
  expectTypeOf(redisBus(createClient())).toEqualTypeOf<Bus>();
  expectTypeOf(postgresBus(postgres(), { channel: "shop" })).toEqualTypeOf<Bus>();
  // @ts-expect-error An address is no client.
  redisBus("redis://localhost");
});
