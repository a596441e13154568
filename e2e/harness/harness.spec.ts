import { expect, holdRequests, modes, open, recordRequests, testApp } from "./index.ts";

// A plain React Router app: a fault here is the harness's own.
const files = {
  "vite.config.ts": `import { reactRouter } from "@react-router/dev/vite";
    export default { plugins: [reactRouter()] };`,
  "react-router.config.ts": `export default {};`,
  "app/routes.ts": `export default [{ path: "*", file: "page.tsx" }];`,
  "app/page.tsx": `import { useState } from "react";
    export default function Page() {
      const [count, setCount] = useState(0);
      return <button onClick={() => fetch("/answer.txt").then(() => setCount(count + 1))}>{count}</button>;
    }`,
  "public/answer.txt": "42",
};

const test = testApp({ files }, modes.build);

test("a page is interactive once it is open, and its requests can be held and recorded", async ({ page }) => {
  await open(page, "/deep/link");
  const requests = recordRequests(page);
  const release = await holdRequests(page, "**/answer.txt");
  await page.getByRole("button").click();
  await expect.poll(() => requests).toEqual(["GET /answer.txt"]);
  await expect(page.getByRole("button")).toHaveText("0");
  release();
  await expect(page.getByRole("button")).toHaveText("1");
});

test.fail("an error in the browser fails the test unless it is allowed", async ({ page, errors }) => {
  errors.allow("named");
  await page.evaluate(() => console.error("a surprise"));
});
