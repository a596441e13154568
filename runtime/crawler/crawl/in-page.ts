// Each function here is sent to the browser as source text, so it may use nothing from outside itself.
import type { RenderState } from "../../compat/fiber-tree.ts";
import type { CapturePort, CaptureReport } from "../page-report.ts";

interface CaptureWindow {
  __layersCapture: CapturePort & { leftFor?: string };
  navigation: EventTarget;
}

/** Where a page stands at one moment. */
export interface PageState extends Omit<CaptureReport, "failures"> {
  /** Where it is, or was about to go. */
  address: string;
  /** It asked for another document. */
  leaving?: boolean;
  /** It has loaded, and nothing in it has called `allowCapture`. */
  foreign?: boolean;
  failures?: { message: string; status?: number }[];
}

/** Runs before the page's own code: asks the app to report, and keeps the browser on this document. */
export function prepare(): void {
  if (window !== window.top) return;
  const own = window as unknown as CaptureWindow;
  own.__layersCapture = { pathname: location.pathname };
  own.navigation.addEventListener("navigate", (event) => {
    const { url, sameDocument } = (event as Event & { destination: { url: string; sameDocument: boolean } })
      .destination;
    if (sameDocument) return;
    own.__layersCapture.leftFor ??= url;
    event.preventDefault();
  });
}

/** Asks the app, and then React, whether the page is finished and whether it failed. */
export async function inspect(readRenderState: () => RenderState): Promise<PageState> {
  const { report, leftFor } = (window as unknown as CaptureWindow).__layersCapture;
  const appReport = await report?.();
  const place = { address: leftFor ?? location.href, leaving: !!leftFor };
  if (!appReport) return { ...place, waitingFor: "the app to start", foreign: document.readyState === "complete" };

  const { failures: reported = [], ...appState } = appReport;
  const { isRendering, caught } = readRenderState();
  const failures = [...reported, ...caught.filter(({ error }) => !reported.some((known) => known.error === error))];
  // With React Router's own error screen in place of the routes, what the app waits for will never come.
  const appWaitsFor = appState.unmounted && failures.length ? undefined : appState.waitingFor;
  return {
    ...appState,
    ...place,
    waitingFor: appWaitsFor ?? (isRendering ? "React to finish rendering" : undefined),
    failures: failures.map(({ error, status }) => ({ status, message: status ? `status ${status}` : String(error) })),
  };
}

/** The page as HTML, and the addresses that a crawler would follow from it. */
export function serialise(): { html: string; links: string[] } {
  // A copy in a document with no window, where nothing loads or runs.
  const inert = document.implementation.createHTMLDocument();
  const copy = inert.importNode(document.documentElement, true);
  const cssOf = (sheet: CSSStyleSheet): string => Array.from(sheet.cssRules, (rule) => rule.cssText).join("\n");

  // CSS-in-JS libraries add rules that the markup does not show.
  const styles = copy.querySelectorAll("style");
  document.querySelectorAll("style").forEach(({ sheet, textContent }, index) => {
    if (sheet && !textContent.trim()) styles[index]!.textContent = cssOf(sheet);
  });
  for (const sheet of document.adoptedStyleSheets) {
    copy.querySelector("head")?.append(Object.assign(inert.createElement("style"), { textContent: cssOf(sheet) }));
  }
  // The sanitiser drops a whole sheet that holds a tag, such as an SVG in a data address.
  for (const style of copy.querySelectorAll("style")) {
    style.textContent = style.textContent.replace(/<(?=[/!a-z])/gi, "\\3c ");
  }

  // The sanitiser drops <base>, so addresses that depend on it are spelled out.
  for (const name of document.querySelector("base[href]") ? ["href", "src"] : []) {
    for (const element of copy.querySelectorAll(`[${name}]`)) {
      const given = element.getAttribute(name)!;
      if (URL.canParse(given) || !URL.canParse(given, document.baseURI)) continue;
      const { href, origin } = new URL(given, document.baseURI);
      element.setAttribute(name, origin === location.origin ? href.slice(origin.length) : href);
    }
  }

  for (const script of copy.querySelectorAll('script:not([type="application/ld+json" i]), noscript')) script.remove();
  const anchors = document.querySelectorAll<HTMLAnchorElement>('a[href]:not([download], [rel~="nofollow" i], svg a)');
  return { html: `<!DOCTYPE html>${copy.outerHTML}`, links: Array.from(anchors, ({ href }) => href) };
}
