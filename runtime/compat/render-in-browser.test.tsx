import { Suspense } from "react";
import { browser } from "react-dom";
import { renderToReadableStream } from "react-dom/server";
import { expect, test, vi } from "vitest";
import { browserMarker, renderInBrowser } from "./render-in-browser.ts";

test("React's marker for rendering in the browser is still the one that react-dom's browser() gives", () => {
  expect(browserMarker("why")).toEqual(browser("why"));
});

test("React still sends the fallback for that marker, and reports no error", async () => {
  const onError = vi.fn();
  const Content = () => renderInBrowser("why");
  const stream = await renderToReadableStream(<Suspense fallback="waiting" children={<Content />} />, { onError });
  expect(await new Response(stream).text()).toContain("waiting");
  expect(onError).not.toHaveBeenCalled();
});
