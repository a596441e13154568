import { expect } from "../harness/index.ts";
import { test } from "./app.ts";

const allowed = [
  "https://partner.test",
  "https://a.shop.test",
  "https://a.cdn.test",
  "https://a.b.cdn.test",
  "https://ports.test:8443",
];
const refused = [
  "https://other.test",
  "https://partner.test.other.test",
  "https://a.partner.test",
  "https://partner.test:8443",
  "https://shop.test",
  "https://a.b.shop.test",
  "https://cdn.test",
  "https://ports.test",
  "null",
  "nonsense",
];

test("a route with only an action takes a write from exactly the origins that a page does", async ({ baseURL }) => {
  const otherScheme = baseURL!.replace("http:", "https:");
  const table = [
    ...[undefined, baseURL, ...allowed].map((Origin) => ({ Origin, status: 200 })),
    ...[otherScheme, ...refused].map((Origin) => ({ Origin, status: 400 })),
  ];
  for (const { Origin, status } of table) {
    // React Router itself checks the first of these, so the table is its rule.
    for (const address of ["/form", "/hook", "/hook.data", "/HOOK/"]) {
      for (const method of ["POST", "PUT", "DELETE"]) {
        const response = await fetch(baseURL + address, { method, headers: Origin === undefined ? {} : { Origin } });
        const ranMiddleware = response.headers.has("X-Root-Middleware");
        const wrote = (await response.text()).includes("written");
        const outcome = [response.status, ranMiddleware, wrote];
        expect.soft(outcome, `${method} ${address} from ${Origin}`).toEqual([status, status === 200, status === 200]);
      }
    }
  }
});

test("a refusal says in the log what to do", async ({ request, server }) => {
  await request.post("/hook", { headers: { Origin: "https://logged.test" } });
  await expect.poll(server.output).toMatch(/POST \/hook was refused: .*logged\.test.*allowedActionOrigins/);
});

test("a plain resource route decides for itself, and reads are not checked", async ({ request }) => {
  const headers = { Origin: "https://other.test" };
  expect(await (await request.post("/cors", { headers })).json()).toBe("written");
  expect((await request.get("/form", { headers })).status()).toBe(200);
});
