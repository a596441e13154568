import { expect, hydrated, open, replace, test } from "../harness/index.ts";
import { from } from "./source.ts";

test(
  "the dev server shows each problem, and follows each mend",
  { tag: "@matrix" },
  async ({ createApp, page, errors }) => {
    // Requests that are under way when the config breaks get the problem page too.
    errors.allow("status of 500");
    const app = await createApp({ from, files: { "app/routes.ts": replace("roles:", "role:") } });
    const { url } = await app.dev();
    const heading = page.getByRole("heading");

    await test.step("it starts on a broken config, and serves no page", async () => {
      expect((await page.goto(`${url}/admin/users`))?.status()).toBe(500);
      await expect(page.getByRole("listitem")).toHaveText('Route "admin": unknown key "role". Did you mean "roles"?');
      expect(app.output()).toContain('unknown key "role"');
      await app.edit("app/routes.ts", "role:", "roles:");
      await expect(heading).toHaveText("Home");
      await expect(page).toHaveURL(/returnTo=%2Fadmin%2Fusers/);
    });

    await test.step("an export goes and comes back", async () => {
      await open(page, `${url}/people/1`);
      await app.edit("app/queries.ts", "function person", "function persons");
      await expect(page.getByRole("listitem")).toContainText('has no export "person"');
      await app.edit("app/queries.ts", "function persons", "function person");
      await expect(heading).toHaveText("Leia");
    });

    await test.step("a page gains meta", async () => {
      await hydrated(page);
      await app.write({
        "app/pages/person.tsx": (text) => `${text}\nexport const meta = ({ data }) => [{ title: data.name }];`,
      });
      await expect(page).toHaveTitle("Leia");
    });

    await test.step("edits to meta, to a query's form and to a .server query are hot updates", async () => {
      await hydrated(page);
      await page.evaluate(() => (window.sameDocument = true));
      await app.edit("app/pages/person.tsx", "title: data.name", 'title: data.name + "!"');
      await expect(page).toHaveTitle("Leia!");
      const plain = await app.read("app/queries.ts");
      const named = `import { createQuery } from "react-layers";
      export const person = createQuery(() => ({ name: "Named" }))("person");`;
      for (const [source, name] of [
        [named, "Named"],
        [plain, "Leia"],
      ]) {
        await app.write({ "app/queries.ts": source });
        await expect(heading).toHaveText(name);
        expect(await (await page.request.get(`${url}/people/1`)).text()).toContain(`<h1>${name}</h1>`);
      }
      expect(await page.evaluate(() => window.sameDocument)).toBe(true);

      await page.context().addCookies([{ name: "role", value: "admin", url }]);
      await open(page, `${url}/admin/users`);
      await app.edit("app/users.server.ts", "Luke", "Han");
      await expect(heading).toHaveText("Leia and Han");
      await open(page, `${url}/people/1`);
    });

    await test.step("a route is named before its file exists", async () => {
      await hydrated(page);
      await app.edit("app/routes.ts", "./pages/person.tsx", "./pages/<b>.tsx");
      await expect(page.getByRole("listitem")).toContainText("there is no file ./pages/<b>.tsx");
      await app.edit("app/routes.ts", "<b>", "later");
      await expect(page.getByRole("listitem")).toContainText("there is no file ./pages/later.tsx");
      await app.write({ "app/pages/later.tsx": "export default function Later() { return <h1>Later</h1>; }" });
      await expect(heading).toHaveText("Later");
    });

    await test.step("new roles apply to the open page, and links follow a new path", async () => {
      await hydrated(page);
      await app.edit("app/routes.ts", 'name: "person",', 'name: "person", roles: ["user"],');
      await expect(heading).toHaveText("Home");
      await hydrated(page);
      await app.edit("app/routes.ts", '"/people/:id"', '"/folk/:id"');
      await expect(page.getByRole("link", { name: "Second person" })).toHaveAttribute("href", "/folk/2");
    });
  },
);

test(
  "a package that only a .server file imports is not optimised for the browser",
  { tag: "@matrix" },
  async ({ createApp, page }) => {
    const usesPackage = (text) => `import MagicString from "magic-string";\nvoid new MagicString("");\n${text}`;
    const app = await createApp({
      from,
      files: { "app/auth.server.ts": usesPackage, "app/users.server.ts": usesPackage },
    });
    const { url } = await app.dev();
    await page.context().addCookies([{ name: "role", value: "admin", url }]);
    await open(page, `${url}/admin/users`);
    await page.waitForLoadState("networkidle");
    await expect(page.getByRole("heading")).toHaveText("Leia and Luke");
    expect(app.output()).not.toContain("magic-string");
  },
);
