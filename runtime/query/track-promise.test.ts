import { expect, test } from "vitest";
import { createPub, subscribe } from "../pub/index.ts";
import { backend, withFakeClock } from "./backend.fixture.ts";
import { trackPromise } from "./index.ts";

withFakeClock();

test("follows a promise, and listeners hear only whole states", async () => {
  const pub = createPub();
  const { fn, calls } = backend();
  const tracked = trackPromise(pub, "user", fn());
  expect(pub.user).toEqual({ status: "PENDING" });
  const heard = new Set();
  subscribe(pub.user, () => heard.add(`${pub.user.status} ${pub.user.payload}`));
  await calls[0].answer("Luke");
  expect([await tracked, ...heard]).toEqual(["Luke", "FULFILLED Luke"]);
});

test("the latest promise for a name wins, and its error is kept as thrown", async () => {
  const pub = createPub();
  const { fn, calls } = backend();
  const error = { code: 1 };
  for (const name of ["user", "user", "user", "other"]) trackPromise(pub, name, fn());
  await calls[0].answer("early");
  expect(pub.user.status).toBe("PENDING");
  await calls[2].fail(error);
  await calls[1].answer("late");
  await calls[3].answer(1);
  expect(pub).toEqual({ user: { status: "REJECTED", error }, other: { status: "FULFILLED", payload: 1 } });
  expect(pub.user.error).toBe(error);
});

test("refuses what is no pub or no promise", () => {
  expect(() => trackPromise({}, "a", Promise.resolve())).toThrow("Expected a pub");
  expect(() => trackPromise(createPub(), "a", async () => {})).toThrow("needs a promise");
});
