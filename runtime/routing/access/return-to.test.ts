import fc from "fast-check";
import { expect, test } from "vitest";
import { safeReturnTo } from "./return-to.ts";

const asking = (returnTo) => ({ url: `http://app.test/login?${new URLSearchParams({ returnTo })}` });

test.each(["/", "/admin?tab=a%26b&up=../x#/row/1", "/people/a%2Fb", "/a//b", "/.well-known"])("keeps %s", (to) => {
  expect(safeReturnTo(asking(to), "/start")).toBe(to);
});

test.each([
  "",
  "admin",
  "//other.test",
  "/\\other.test",
  "/\t/other.test",
  "/.//other.test",
  "/a/%2e%2E//other.test",
  "/../outside",
  "/a\r\nSet-Cookie: a=b",
  "https://other.test",
  "javascript:void(0)",
])("refuses %j", (to) => {
  expect(safeReturnTo(asking(to), "/start")).toBe("/start");
});

test("without returnTo it gives the home page", () => {
  expect(safeReturnTo({ url: "/login" })).toBe("/");
});

test("the result is fit for a header, and stays inside the app and its basename", () => {
  const unit = fc.constantFrom("/", "\\", ".", "..", "%2e", "%2f", "%5c", " ", "\t", "\n", "?", "#", "@", "a", "名");
  const rest = fc.oneof(fc.string({ unit }), fc.string({ unit: "binary" }));
  const property = fc.property(fc.constantFrom("", "/"), rest, (start, rest) => {
    const address = safeReturnTo(asking(start + rest));
    expect(address).toMatch(/^\/[ -~]*$/);
    expect(new URL(address, "http://app.test").origin).toBe("http://app.test");
    expect(new URL(`/shop${address}`, "http://app.test").href).toMatch(/^http:\/\/app\.test\/shop\//);
  });
  fc.assert(property, { seed: 5, numRuns: 5000 });
});
