import { expect, open } from "../harness/index.ts";
import { test } from "./app.ts";

test("a class instance in the session reaches the browser as its own fields", async ({ page, context, baseURL }) => {
  await context.addCookies([{ name: "user", value: "ada", url: baseURL }]);
  await open(page, "/");
  expect(await page.evaluate(() => Reflect.get(window, "__layers").session)).toEqual({
    id: "ada",
    roles: ["member"],
    teams: expect.anything(),
  });
  const team = await page.evaluate(() => Reflect.get(window, "__layers").session.teams.get("first"));
  expect(team).toStrictEqual({ name: "crew", since: new Date(0), notify: undefined });
});

test("what cannot be sent is named by its path", async ({ request, server }) => {
  expect((await request.get("/", { headers: { Cookie: "user=unsendable" } })).status()).toBe(500);
  await expect.poll(server.output).toContain('the value at "session.avatar.sizes[0]" is a promise');
});
