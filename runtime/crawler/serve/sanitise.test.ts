import fc from "fast-check";
import { JSDOM, VirtualConsole } from "jsdom";
import { expect, test } from "vitest";
import { loadSanitiser } from "./sanitise.ts";
import { page } from "./site.fixture.ts";

const sanitise = await loadSanitiser();
const parse = (html) => new JSDOM(html, { virtualConsole: new VirtualConsole() }).window.document;

function activeParts(html) {
  const document = parse(html);
  const banned = 'script:not([type="application/ld+json"]), iframe, object, embed, base, [http-equiv], [srcdoc]';
  const attributes = [...document.querySelectorAll("*")].flatMap((element) => [...element.attributes]);
  return [
    ...[...document.querySelectorAll(banned)].map(({ outerHTML }) => outerHTML),
    ...attributes
      .filter(({ name, value }) => /^on/.test(name) || (/href|src|action/.test(name) && /^\s*javascript:/i.test(value)))
      .map(({ name }) => name),
  ];
}

test.each([
  "<title>Tom &amp; &lt;b&gt;Jerry</title>",
  '<meta name="description" content="Note: a cat, a mouse">',
  '<meta name="robots" content="noindex">',
  '<meta property="og:title" content="Tom">',
  '<link rel="canonical" href="https://example.com/a?b=1&amp;c=2">',
  '<link rel="alternate" hreflang="de" href="/de/a">',
  '<link rel="stylesheet" href="/app.css">',
  "<style>a > b { color: red }</style>",
])("the head keeps %s", (markup) => {
  expect(sanitise(page("text", markup))).toBe(page("text", `<meta charset="utf-8">${markup}`));
});

test.each([
  '<h2 id="links" class="a" style="color: red" data-x="1" aria-label="b">text</h2>',
  '<a href="/a" rel="nofollow">text</a>',
  '<img src="/a.png" srcset="/b.png 2x" alt="text">',
  '<svg viewBox="0 0 1 1"><path d="M0 0"></path></svg>',
  '<p itemscope="" itemtype="https://schema.org/Person"><b itemprop="name">text</b></p>',
])("the body keeps %s", (markup) => {
  expect(sanitise(page(markup))).toBe(page(markup, '<meta charset="utf-8">'));
});

test("the language and a custom element's text stay, and one browser's values go", () => {
  const head = '<meta name="csrf-token" content="x"><link rel="modulepreload" href="/a.js"><meta charset="latin1">';
  const body = `<my-card>text</my-card><input type="hidden" value="x">`;
  const html = `<html lang="de"><head>${head}</head><body>${body}</body></html>`;
  expect(sanitise(html)).toBe(
    '<!DOCTYPE html><html lang="de"><head><meta charset="utf-8"></head><body>text</body></html>',
  );
});

test("JSON-LD is kept as data, and anything else under its name is dropped", () => {
  const script = (text) => `<script type="application/ld+json" onload="run()">${text}</script>`;
  const html = sanitise(page(`text${script('{"name":"<\\/script><b>"}')}${script("run()")}`));
  expect([...parse(html).scripts].map(({ text }) => JSON.parse(text))).toEqual([{ name: "</script><b>" }]);
  expect(activeParts(html)).toEqual([]);
});

const ACTIVE = [
  "<script>run()</script>",
  '<img src="x" onerror="run()">',
  '<a href=" JaVaScRiPt:run()">a</a>',
  '<form action="javascript:run()"><button formaction="javascript:run()"></button></form>',
  '<iframe srcdoc="<script>run()</script>"></iframe>',
  '<object data="/a"></object><embed src="/a">',
  '<svg onload="run()"><script>run()</script></svg>',
  '<meta name="a" http-equiv="refresh" content="0;url=/elsewhere">',
  '<base href="/elsewhere/">',
  '<body onload="run()">',
];

test.each(ACTIVE)("%s does not survive", (markup) => {
  expect(activeParts(page(`text${markup}`))).not.toEqual([]);
  expect(activeParts(sanitise(page(`text${markup}`, markup)))).toEqual([]);
});

test("nor does it inside elements that parse in their own ways", () => {
  const tags = ["svg", "math", "style", "title", "noscript", "template", "textarea", "table", "select", "form"];
  const piece = fc.constantFrom(
    ...ACTIVE,
    ...tags.flatMap((tag) => [`<${tag}>`, `</${tag}>`]),
    "<!--",
    '<p title="',
    '">',
  );
  const check = (pieces) => void expect(activeParts(sanitise(page(`<p>text</p>${pieces.join("")}`)))).toEqual([]);
  fc.assert(fc.property(fc.array(piece, { minLength: 3, maxLength: 10 }), check), { seed: 7, numRuns: 40 });
});

test("a frameset is refused", () => {
  expect(() => sanitise("<html><frameset><frame src='/a'></frameset></html>")).toThrow(
    expect.objectContaining({ status: 422 }),
  );
});
