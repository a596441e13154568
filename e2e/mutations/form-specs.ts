import { writeFile } from "node:fs/promises";
import type { Page } from "@playwright/test";
import { expect, holdRequests, hydrated, open, recordRequests } from "../harness/index.ts";
import { CALL, follow, heading, press, type RecordTest, type Traits } from "./steps.ts";

const MARKUP = `</script><b id="injected">"東京" & عربي 🚢</b>`;

const filled = {
  title: MARKUP,
  notes: "one\n</textarea>two",
  crew: 12,
  leaves: "2031-02-28T00:00:00.000Z",
  insured: false,
  size: "large",
  port: "Riga",
  flags: ["green", "blue"],
  stops: [{ port: "Åbo" }],
  intent: "publish",
};

const field = (page: Page, name: string) => page.getByLabel(name, { exact: true });
const saved = (page: Page) => async () => JSON.parse((await page.locator("pre").textContent())!);

async function fillSurvey(page: Page, crew: string): Promise<void> {
  await field(page, "Title").fill(filled.title);
  await field(page, "Notes").fill(filled.notes);
  await field(page, "Crew").fill(crew);
  await field(page, "Leaves").fill("2031-02-28");
  await field(page, "Insured").uncheck();
  await field(page, "Large").check();
  await field(page, "Port").selectOption("Riga");
  await field(page, "Flags").selectOption(filled.flags);
  await field(page, "Stop").fill("Åbo");
}

async function expectFilled(page: Page, crew: string): Promise<void> {
  const texts = { Title: MARKUP, Notes: filled.notes, Crew: crew, Leaves: "2031-02-28", Port: "Riga" };
  for (const [name, text] of Object.entries(texts)) await expect(field(page, name)).toHaveValue(text);
  await expect(field(page, "Insured")).not.toBeChecked();
  await expect(field(page, "Large")).toBeChecked();
  await expect(field(page, "Flags")).toHaveValues(filled.flags);
  await expect(page.locator("#injected")).toHaveCount(0);
}

/** Presses a button of a form that no script handles, and gives the answer to the post. */
async function post(page: Page, button: string) {
  const [response] = await Promise.all([page.waitForResponse(CALL), page.waitForEvent("load"), press(page, button)]);
  return response;
}

/** Opens a page whose scripts never arrive. Those of the next document do. */
async function openUnhydrated(page: Page, address: string): Promise<void> {
  await page.route(
    address,
    async (route) => {
      const response = await route.fetch();
      await route.fulfill({ response, body: (await response.text()).replace(/<script.*?<\/script>/gs, "") });
    },
    { times: 1 },
  );
  await page.goto(address);
}

function withScript(test: RecordTest, { base }: Traits): void {
  test("each kind of field arrives as the schema wants it, and as that in an optimistic edit", async ({ page, id }) => {
    await open(page, `${base}/surveys/${id}`);
    await fillSurvey(page, "12");
    const requests = recordRequests(page);
    const release = await holdRequests(page, CALL);
    await press(page, "Publish");
    await expect.poll(saved(page)).toEqual(filled);
    release();
    await expect(page.locator("#save")).toHaveText("FULFILLED");
    expect(await saved(page)()).toEqual(filled);
    await expectFilled(page, "12");
    expect(requests).toHaveLength(1);
  });

  test("Enter takes the first button, empty fields are absent, and a file arrives", async ({ page, id }) => {
    await open(page, `${base}/surveys/${id}`);
    await field(page, "Leaves").fill("");
    await field(page, "Flags").selectOption([]);
    await field(page, "Photo").setInputFiles({ name: "a.txt", mimeType: "text/plain", buffer: Buffer.from("pixels") });
    await field(page, "Crew").fill("");
    await field(page, "Crew").press("Enter");
    await expect(page.locator("#save")).toHaveText("FULFILLED");
    const survey = await saved(page)();
    expect(survey).toMatchObject({ intent: "draft", flags: [], insured: true, photo: "pixels" });
    expect(Object.keys(survey).join()).not.toMatch(/crew|leaves/);
    await expect(field(page, "Crew")).toHaveValue("");
    await expect(field(page, "Photo")).toHaveValue("");
    await expect(field(page, "Flags")).toHaveValues([]);
  });

  test("a failure keeps what was typed, and focuses the first field with an issue", async ({ page, id, errors }) => {
    errors.allow("status of 400");
    await open(page, `${base}/surveys/${id}`);
    await fillSurvey(page, "0");
    await field(page, "Stop").fill("");
    await press(page, "Draft");
    await expect(page.locator("#issue")).toHaveText("Somebody must sail. Name the port.");
    await expect(field(page, "Crew")).toBeFocused();
    await expect(page.locator("[aria-invalid=true]")).toHaveCount(2);
    await expectFilled(page, "0");
    await field(page, "Crew").fill("5");
    await field(page, "Crew").press("Enter");
    await expect(field(page, "Stop")).toBeFocused();
    await expect(page.locator("[aria-invalid=true]")).toHaveCount(1);
  });

  test("a success resets to the present defaults, unless the visitor has typed on", async ({ page, id }) => {
    await open(page, `${base}/ships/${id}`);
    await field(page, "Name").fill("  beagle ");
    await press(page, "Rename");
    await expect(field(page, "Name")).toHaveValue("Beagle");

    await follow(page, "Harbour");
    await expect(heading(page)).toHaveText("Harbour of Beagle");
    await field(page, "Name").fill("Fram");
    await press(page, "Rename");
    await expect(heading(page)).toHaveText("Harbour of Fram");
    await expect(field(page, "Name")).toHaveValue("");

    const release = await holdRequests(page, CALL);
    await field(page, "Name").fill("Vasa");
    await press(page, "Rename");
    await field(page, "Name").fill("The next");
    release();
    await expect(page.locator("#rename")).toHaveText('FULFILLED {"name":"Vasa"}');
    await expect(field(page, "Name")).toHaveValue("The next");
  });

  test("the same fields for another record are no double click", async ({ page, id }) => {
    await open(page, `${base}/ships/${id}`);
    const requests = recordRequests(page, /^POST/);
    const release = await holdRequests(page, CALL);
    await page.getByLabel("Name").fill("Twin");
    await press(page, "Rename");
    await page.getByRole("link", { name: "Sister" }).click();
    await expect(page.locator("#rename")).toHaveText("IDLE");
    await press(page, "Rename");
    release();
    await expect(page.locator("#rename")).toContainText("FULFILLED");
    await expect(page.getByRole("heading")).toHaveText("Twin");
    expect(requests).toHaveLength(2);
  });

  test("a double click sends once, and another button sends again", async ({ page, id, events }) => {
    await open(page, `${base}/surveys/${id}`);
    const requests = recordRequests(page);
    const release = await holdRequests(page, CALL);
    await page.getByRole("button", { name: "Draft" }).dblclick();
    await field(page, "Title").press("Enter");
    await press(page, "Publish");
    release();
    await expect(page.locator("#save")).toHaveText("FULFILLED");
    expect(requests.filter((line) => line.startsWith("POST"))).toHaveLength(2);
    const seen: string[] = [];
    await expect.poll(async () => (seen.push(...(await events())), seen)).toEqual(["save", "save"]);
  });
}

function withoutScript(test: RecordTest, { base, isDev }: Traits): void {
  test.beforeEach(({ errors }) => errors.allow(/status of (400|404|500)/));

  test("a refused input is a 400 with what was typed, and a success a 303", async ({ newVisitor, id }) => {
    const page = await newVisitor({ javaScriptEnabled: false });
    const address = `${base}/surveys/${id}?tab=1`;
    await page.goto(address);
    await fillSurvey(page, "0");
    await field(page, "Photo").setInputFiles({ name: "a.txt", mimeType: "text/plain", buffer: Buffer.from("pixels") });
    const refused = await post(page, "Draft");
    expect(refused.status()).toBe(400);
    expect(refused.headers()["cache-control"]).toContain("no-store");
    expect(await refused.text()).not.toMatch(/pixels|a\.txt/);
    await expect(page.locator("#issue")).toHaveText("Somebody must sail.");
    await expect(field(page, "Crew")).toHaveAttribute("aria-invalid", "true");
    await expectFilled(page, "0");

    await field(page, "Crew").fill("12");
    expect((await post(page, "Publish")).status()).toBe(303);
    await expect(page).toHaveURL(address);
    expect(await saved(page)()).toEqual(filled);
  });

  for (const [where, pathOf, title, status] of [
    ["another route's page", (id) => `/harbours/${id}`, "Harbour of Beagle", 400],
    ["an address that matches no route", (id) => `/nowhere?ship=${id}`, "Error 404", 404],
  ] as const) {
    test(`a form works on ${where}`, async ({ newVisitor, id, events }) => {
      const page = await newVisitor({ javaScriptEnabled: false });
      await page.goto(base + pathOf(id));
      await field(page, "Name").fill("Taken");
      expect((await post(page, "Rename")).status()).toBe(status);
      await expect(page.locator("#issue")).toHaveText("Another ship has this name.");
      await expect(field(page, "Name")).toHaveValue("Taken");
      await field(page, "Name").fill("Beagle");
      expect((await post(page, "Rename")).status()).toBe(303);
      await expect(page).toHaveURL(base + pathOf(id));
      await expect(heading(page)).toHaveText(title);
      expect((await events()).filter((event) => event === "rename")).toHaveLength(2);
    });
  }

  test("any other failure shows on the page, whose other forms and address run nothing", async ({
    newVisitor,
    id,
    events,
  }) => {
    const page = await newVisitor({ javaScriptEnabled: false });
    await page.goto(`${base}/ships/${id}`);
    await field(page, "Name").fill("Crash");
    const crashed = await post(page, "Rename");
    expect(crashed.status()).toBe(500);
    await expect(page.locator("#rename")).toContainText(isDev ? "the disk is full" : "Unexpected Server Error");
    expect((await crashed.text()).includes("the disk is full")).toBe(isDev);
    await expect(field(page, "Name")).toHaveValue("Crash");
    await expect(page.locator("#plain")).toHaveAttribute("action", `${base}/ships/${id}`);

    await page.goto(page.url());
    await expect(page).toHaveURL(`${base}/ships/${id}`);
    const ran = (await events()).filter((event) => !["ship", "weather"].includes(event));
    expect(ran).toEqual(["rename", "handleError: CODE: the disk is full"]);
    await post(page, "Sink");
    await expect(heading(page)).toHaveText("Empty harbour");
  });

  test("signing in sets its cookie, and a password is never sent back", async ({ newVisitor, id }) => {
    const page = await newVisitor({ javaScriptEnabled: false });
    await page.goto(`${base}/cabins/${id}`);
    await field(page, "User").fill("leia");
    for (const [password, issue] of [
      ["hunter2", "at least"],
      ["hunter2hunter2", "is wrong"],
    ]) {
      await field(page, "Password").fill(password!);
      expect(await (await post(page, "Enter")).text()).not.toContain("hunter2");
      await expect(page.locator("#issue")).toContainText(issue!);
      await expect(field(page, "User")).toHaveValue("leia");
    }
    await field(page, "Password").fill("open sesame!");
    await post(page, "Enter");
    await expect(heading(page)).toHaveText("Cabin of leia");
  });
}

function beforeHydration(test: RecordTest, { base }: Traits): void {
  test("a refused form hydrates at the page's own address, and goes on with script", async ({ page, id, errors }) => {
    errors.allow("status of 400");
    await openUnhydrated(page, `${base}/surveys/${id}`);
    await fillSurvey(page, "0");
    expect((await post(page, "Draft")).status()).toBe(400);
    await hydrated(page);
    await expect(page).toHaveURL(`${base}/surveys/${id}`);
    await expect(page.locator("#issue")).toHaveText("Somebody must sail.");
    await expectFilled(page, "0");

    const requests = recordRequests(page);
    await field(page, "Crew").fill("12");
    await press(page, "Publish");
    await expect(page.locator("#save")).toHaveText("FULFILLED");
    await expectFilled(page, "12");
    expect(requests).toEqual([expect.stringContaining(".data?")]);
  });

  test("neither Back nor a reload brings a refusal up again", async ({ page, id, errors }) => {
    errors.allow("status of 400");
    await openUnhydrated(page, `${base}/ships/${id}`);
    await field(page, "Name").fill("Taken");
    await post(page, "Rename");
    await hydrated(page);
    await expect(page.locator("#rename")).toContainText("REJECTED");
    await follow(page, "Harbour");
    await expect(heading(page)).toHaveText("Harbour of Argo");
    await expect(page.locator("#rename")).toHaveText("IDLE");
    await page.goBack();
    await expect(field(page, "Name")).toHaveValue("Argo");
    expect((await page.reload())!.request().method()).toBe("GET");
    await expect(page.locator("#rename")).toHaveText("IDLE");
  });

  test("a refused form hydrates at an address that matches no route", async ({ page, id, errors }) => {
    errors.allow("status of 404");
    await openUnhydrated(page, `${base}/nowhere?ship=${id}`);
    await field(page, "Name").fill("Taken");
    await post(page, "Rename");
    await hydrated(page);
    await expect(page).toHaveURL(`${base}/nowhere?ship=${id}`);
    await field(page, "Name").fill("Beagle");
    await press(page, "Rename");
    await expect(page.locator("#rename")).toHaveText('FULFILLED {"name":"Beagle"}');
  });
}

/** Forms as people fill them. */
export function formSpecs(test: RecordTest, traits: Traits): void {
  for (const javaScriptEnabled of [true, false]) {
    test(`a file that is too large gets its 413 ${javaScriptEnabled ? "with" : "without"} JavaScript`, async ({
      newVisitor,
      id,
      errors,
    }, testInfo) => {
      errors.allow("status of 413");
      const page = await newVisitor({ javaScriptEnabled });
      const address = `${traits.base}/surveys/${id}`;
      await (javaScriptEnabled ? open(page, address) : page.goto(address));
      const photo = testInfo.outputPath("photo.jpg");
      await writeFile(photo, Buffer.alloc(2_000_000));
      await field(page, "Photo").setInputFiles(photo);
      await press(page, "Draft");
      await expect(page.locator("#save")).toContainText("REJECTED 413 The body is larger than 1,048,576 bytes.");
      await expect(field(page, "Insured")).toBeChecked();
    });
  }

  test.describe("with JavaScript", () => withScript(test, traits));
  test.describe("without JavaScript", () => withoutScript(test, traits));
  test.describe("before hydration", () => beforeHydration(test, traits));
}
