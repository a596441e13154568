import type { Config, WindowLike } from "dompurify";
import { importPeer } from "./optional-peer.ts";
import { EndpointError } from "./endpoint-error.ts";

interface Jsdom {
  JSDOM: new (html: string, options: object) => { window: WindowLike & Pick<Window, "close" | "document"> };
  VirtualConsole: new () => object;
}

const CONFIG: Config = {
  WHOLE_DOCUMENT: true,
  ADD_TAGS: ["meta", "link"],
  ADD_ATTR: ["content", "property", "hreflang", "itemprop", "itemscope", "itemtype", "itemid"],
  // Otherwise "og:title", or a description that opens with "Note:", is taken for an address with a bad scheme.
  ADD_URI_SAFE_ATTR: ["content", "property"],
  FORBID_TAGS: ["template"],
  // That check guards a page's scripts, of which there are none, and would drop anchors such as id="links".
  SANITIZE_DOM: false,
};

const KEPT_LINKS = /^(canonical|alternate|stylesheet|icon|shortcut|apple-touch-icon|prev|next|author|license|me)$/i;

// Hidden inputs and CSRF tokens belong to the browser that drew the page. A meta without http-equiv or a name is empty.
const NEEDLESS = 'input[type="hidden" i], meta[name*="csrf" i], meta:not([name], [property], [itemprop])';

// JSON-LD is data that browsers never run. It is parsed and written anew, so that it cannot close its element.
function structuredData(document: Document): string[] {
  return [...document.querySelectorAll('script[type="application/ld+json" i]')].flatMap(({ textContent }) => {
    try {
      return JSON.stringify(JSON.parse(textContent)).replaceAll("<", "\\u003c");
    } catch {
      return [];
    }
  });
}

function tidyDocument(root: Element, data: string[], document: Document): string {
  const [head, body] = [root.querySelector("head"), root.querySelector("body")];
  for (const element of root.querySelectorAll(NEEDLESS)) element.remove();
  for (const link of root.querySelectorAll("link")) {
    const kinds = link.rel.trim().split(/\s+/);
    if (!kinds.every((kind) => KEPT_LINKS.test(kind))) link.remove();
  }
  if (!head || !body || !(body.textContent.trim() || body.querySelector("img, svg, video"))) {
    throw new EndpointError(
      422,
      "Nothing is left to show once scripts are removed. Upload the page after it has rendered.",
    );
  }
  head.insertAdjacentHTML("afterbegin", '<meta charset="utf-8">');
  for (const textContent of data) {
    head.append(Object.assign(document.createElement("script"), { type: "application/ld+json", textContent }));
  }
  return `<!DOCTYPE html>${root.outerHTML}`;
}

/** Loads DOMPurify, and gives a function that makes a document safe to serve. */
export async function loadSanitiser(): Promise<(html: string) => string> {
  const load = <Module>(name: string): Promise<Module> => importPeer(name, "clean uploads", "dompurify jsdom");
  const { default: createPurifier } = await load<typeof import("dompurify")>("dompurify");
  const { JSDOM, VirtualConsole } = await load<Jsdom>("jsdom");
  return (html) => {
    // jsdom runs no script and fetches nothing. A window for each upload, since one that is kept only grows.
    const { window } = new JSDOM("", { virtualConsole: new VirtualConsole() });
    try {
      const purifier = createPurifier(window);
      // An unsupported DOMPurify hands its input back as it is.
      if (!purifier.isSupported) throw new Error("DOMPurify does not work with this jsdom. Update both.");
      let data: string[] | undefined;
      // The first node is the root, while its scripts are still there.
      purifier.addHook("beforeSanitizeElements", (node) => void (data ??= structuredData(node.ownerDocument!)));
      const root = purifier.sanitize(html, { ...CONFIG, RETURN_DOM: true }) as Element | null;
      if (!root) throw new EndpointError(422, "The upload could not be read as HTML.");
      return tidyDocument(root, data ?? [], window.document);
    } catch (error) {
      if (error instanceof RangeError) throw new EndpointError(422, "The page's elements are nested too deeply.");
      throw error;
    } finally {
      window.close();
    }
  };
}
