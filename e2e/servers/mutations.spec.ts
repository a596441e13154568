import { expect, open } from "../harness/index.ts";
import { heading, press } from "../modes/core-specs.ts";
import { type HostName, hosts, test } from "./hosts.ts";

for (const host of Object.keys(hosts) as HostName[]) {
  test.describe(host, { tag: "@matrix" }, () => {
    test.use({ host });

    for (const javaScriptEnabled of [true, false]) {
      test(`a mutation's form works ${javaScriptEnabled ? "with" : "without"} JavaScript`, async ({
        newVisitor,
        errors,
      }) => {
        errors.allow("status of 400");
        const page = await newVisitor({ javaScriptEnabled });
        await (javaScriptEnabled ? open(page, "/guest-book?page=2") : page.goto("/guest-book?page=2"));
        await page.getByLabel("Name").fill("東");
        await press(page, "Write");
        await expect(page.locator("output")).toHaveText("Too short.");
        await expect(page.getByLabel("Name")).toHaveValue("東");

        await page.getByLabel("Name").fill("東京");
        await press(page, "Write");
        await expect(heading(page)).toHaveText("Page 3: 東京 with no photo");
        await page.getByLabel("Name").fill("Leia");
        await page
          .getByLabel("Photo")
          .setInputFiles({ name: "a.txt", mimeType: "text/plain", buffer: Buffer.from("pixels") });
        await press(page, "Write");
        await expect(heading(page)).toHaveText("Page 3: Leia with pixels");
      });
    }

    test("a body past a mutation's limit gets a 413, with and without Content-Length", async ({ server }) => {
      const text = `name=${"x".repeat(2000)}`;
      for (const body of [text, new Blob([text]).stream()]) {
        const headers = { "Content-Type": "application/x-www-form-urlencoded", Connection: "close" };
        const init = { method: "POST", body, headers, duplex: "half" };
        expect((await fetch(`${server.url}/guest-book?_mutation=guestBook.sign`, init)).status).toBe(413);
      }
    });
  });
}
