import { expect } from "../harness/index.ts";
import { withDatabase } from "./database.ts";
import { env, inEachMode, startAs } from "./playground.ts";

inEachMode((test, mode) => {
  if (mode !== "build") return;

  test("a production start refuses the demo secret, and says what to do", async ({ app }) => {
    for (const SESSION_SECRET of ["", "lantern-demo-secret"]) {
      await expect(app.serve({ SESSION_SECRET })).rejects.toThrow(/ended with code 1[^]*Set SESSION_SECRET/);
    }
  });

  test("a cookie that was signed with the demo secret is refused", async ({ page }) => {
    const status = async () => (await page.request.get("/admin", { maxRedirects: 0 })).status();
    await startAs(page, "admin");
    expect(await status()).toBe(200);
    await startAs(page, "admin", "lantern-demo-secret");
    expect(await status()).toBe(302);
  });

  test("the database holds a salted hash of each password, and no page gets it", async ({ app, page }) => {
    const { rows } = await withDatabase(app, (client) => client.execute("SELECT passwordHash FROM accounts"));
    const hashes = rows.map(({ passwordHash }) => String(passwordHash));
    expect(hashes).toEqual(Array(3).fill(expect.stringMatching(/^scrypt:[\da-f]{32}:[\da-f]{64}$/)));
    expect(new Set(hashes.map((hash) => hash.split(":")[1])).size).toBe(3);

    await startAs(page, "admin");
    for (const address of ["/admin/users", "/voyages", "/voyages/overdue"]) {
      const html = await (await page.request.get(address)).text();
      expect(html).toContain("Tobren Oake");
      expect(html).not.toContain("scrypt:");
    }
  });

  test("an account that does not exist is refused as a wrong password is", async ({ request }) => {
    const response = await request.post("/login", { form: { account: "nobody", password: "" } });
    expect(response.status()).toBe(401);
    expect(await response.text()).toContain("That account and password do not match.");
  });

  test("a later start keeps the data, and does not seed again", async ({ app, page }) => {
    await withDatabase(app, (client) => client.execute("DELETE FROM voyages WHERE id = 'long-way'"));
    const later = await app.serve(env);
    await startAs(page, "user");
    const html = await (await page.request.get(`${later.url}/voyages`)).text();
    await later.stop();
    expect(html).toContain("To sign the guest book");
    expect(html).not.toContain("The long way round");
  });
});
