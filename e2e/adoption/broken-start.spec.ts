import { expect, replace, test } from "../harness/index.ts";
import { from } from "../setup/source.ts";

const typos = {
  "an export": ["#person", "#persn", 'has no export "persn". Did you mean "person"?'],
  "a plain route's file": ["./api/person.ts", "./api/persn.ts", "there is no file ./api/persn.ts"],
};

for (const [name, [right, wrong, problem]] of Object.entries(typos)) {
  test(
    `a first dev start lists the typo in ${name}, and goes on once it is mended`,
    { tag: "@matrix" },
    async ({ createApp, page, errors }) => {
      errors.allow("status of 500");
      const app = await createApp({ from, files: { "app/routes.ts": replace(right, wrong) } });
      const { url } = await app.dev();
      await page.goto(`${url}/people/1`);
      await expect(page.getByRole("listitem")).toContainText(problem);
      await app.edit("app/routes.ts", wrong, right);
      await expect(page.getByRole("heading")).toHaveText("Leia");
      expect(app.output()).toContain(problem);
      expect(app.output()).not.toContain("ENOENT");
    },
  );
}
