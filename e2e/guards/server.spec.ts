import { expect } from "../harness/index.ts";
import { built as test, protectedOf, ranOnServer } from "./apps.ts";

const as = (user, headers = {}) => ({ headers: { Cookie: `user=${user}`, ...headers }, maxRedirects: 0 });

// Each way in: the method, the address, and what runs for a visitor who is admitted.
const waysInto = (area) => [
  ["GET", `/${area}/users/1`, "query 1"],
  ["HEAD", `/${area}/users/1`, "query 1"],
  ["GET", `/${area}/reports/1`, "query 1"],
  ["GET", `/${area.toUpperCase()}/Users/1`, "query 1"],
  ["GET", `/${area}/%75sers/1`, "query 1"],
  ["GET", `/${area}/users/1/`, "query 1"],
  ["GET", `/${area}/users/1.data`, "query 1"],
  ["GET", `/${area}/users/1.data?_routes=${area}-users`, "query 1"],
  ["GET", `/${area}/users/1.data?_routes=${area}-users&_only=0`, "query 1"],
  ["GET", `/${area}/users/1.data?_routes=${area}`, "layout query"],
  ["POST", `/${area}/users/1`, "action"],
  ["POST", `/${area}/users/1.data`, "action"],
  ["GET", `/${area}/plain`, "loader"],
  ["GET", `/${area}/plain.data?_routes=${area}-plain`, "loader"],
  ["POST", `/${area}/plain`, "action"],
  ["DELETE", `/${area}/plain.data`, "action"],
  ["GET", `/${area}/export`, "loader"],
  ["GET", `/${area}/export.data`, "loader"],
  ["POST", `/${area}/export`, "action"],
];

// The area "admin" has a fallback, and "vault" has none.
const table = [
  { visitor: "a guest", user: "", admin: /\/login\?returnTo=[^&]+$/, vault: 403 },
  { visitor: "the wrong role", user: "bob", admin: /\/login\?returnTo=[^&]+&refused=1$/, vault: 403 },
  { visitor: "a session that throws", user: "broken", admin: 500, vault: 500 },
  { visitor: "the right role", user: "alice", admin: 200, vault: 200 },
];

for (const row of table) {
  for (const area of ["admin", "vault"]) {
    test(`${row.visitor}, by every request to /${area}`, async ({ request }) => {
      await ranOnServer(request);
      for (const [method, address, work] of waysInto(area)) {
        await test.step(`${method} ${address}`, async () => {
          const response = await request.fetch(address, { method, ...as(row.user) });
          const [body, ran, outcome] = [await response.text(), await ranOnServer(request), row[area]];
          expect(ran.filter((line) => line === "server session")).toHaveLength(1);
          expect.soft(response.headers()["cache-control"]).toBe("private, no-store");
          if (typeof outcome === "number") expect.soft(response.status()).toBe(outcome);
          else {
            // React Router puts the redirect of a data request into the body.
            const target = address.includes(".data") ? /"(\/login[^"]*)"/.exec(body)?.[1] : response.headers().location;
            expect.soft(target).toMatch(outcome);
            expect.soft(target).not.toMatch(/\.data|_routes|_only/);
          }
          if (outcome === 200) {
            expect(ran).toEqual(expect.arrayContaining(["server middleware", `server ${work}`]));
            if (method !== "HEAD") expect(body).toContain("secret");
          } else {
            expect(protectedOf(ran)).toEqual([]);
            expect(body).not.toMatch(/secret|store is down/);
          }
        });
      }
    });
  }
}

test("every ancestor's roles must admit", async ({ request }) => {
  await ranOnServer(request);
  for (const user of ["olga", "alice"]) {
    for (const address of ["/vault/owner", "/vault/owner.data", "/vault/owner.data?_routes=vault-owner"]) {
      const response = await request.get(address, as(user));
      expect(response.status()).toBe(403);
      expect(await response.text()).not.toContain("owner's secret");
    }
  }
  expect(await ranOnServer(request)).not.toContain("server owner query");
});

test("a request that needs no session does not read it", async ({ request }) => {
  await ranOnServer(request);
  expect(await (await request.get("/open/1.data", as("alice"))).text()).toContain("greeting 1 for alice");
  expect(await ranOnServer(request)).toEqual([]);
});

test("a private response is kept out of caches, unless its own route says otherwise", async ({ request }) => {
  const control = async (address, user) => (await request.get(address, as(user))).headers()["cache-control"];
  expect(await control("/cached", "")).toBe("public, max-age=600");
  for (const ending of ["", ".data"]) {
    expect(await control(`/cached/inherits${ending}`, "alice")).toBe("private, no-store");
    expect(await control(`/cached/own${ending}`, "alice")).toBe("private, max-age=60");
    expect(await control(`/cached/own${ending}`, "bob")).toBe("private, no-store");
  }
  expect(await control("/__session.data", "alice")).toBe("private, no-store");
});

test('"back" follows a referrer inside the app, and no other', async ({ request, baseURL }) => {
  const from = async (Referer) => (await request.get("/back", as("bob", { Referer }))).headers().location;
  expect(await from(`${baseURL}/open/1?a=b`)).toBe("/open/1?a=b");
  const unsafe = ["http://other.test/open/1", `${baseURL}//other.test`, `${baseURL}/back`, "nonsense"];
  for (const referrer of [...unsafe, `${baseURL}/eager?returnTo=/back`]) expect(await from(referrer)).toBe("/");
});

test("signing in never leads outside the app", async ({ request }) => {
  for (const returnTo of ["//other.test", "https://other.test", "/\\other.test"]) {
    const response = await request.post("/login", { params: { returnTo }, form: { user: "alice" }, maxRedirects: 0 });
    expect(response.headers().location).toBe("/");
  }
});

test("signing in works without JavaScript, and leads on", async ({ newVisitor }) => {
  const page = await newVisitor({ javaScriptEnabled: false });
  await page.goto("/admin/users/1?tab=2");
  await page.getByText("As Alice").click();
  await expect(page.locator("main")).toHaveText("secret of alice");
  await expect(page).toHaveURL("/admin/users/1?tab=2");
});

test("createPrivateRoute guards documents and data", async ({ request }) => {
  await ranOnServer(request);
  const address = "/by-hand/reports/1";
  expect((await request.get(address, as(""))).headers().location).toBe("/login?returnTo=%2Fby-hand%2Freports%2F1");
  expect(await (await request.get(`${address}.data?_routes=by-hand-reports`, as("bob"))).text()).toContain("refused=1");
  expect((await request.get(address, as("broken"))).status()).toBe(500);
  expect(protectedOf(await ranOnServer(request))).toEqual([]);
  const admitted = await request.get(address, as("alice"));
  expect(await admitted.text()).toContain("secret of alice");
  expect(admitted.headers()["cache-control"]).toBe("private, no-store");
});
