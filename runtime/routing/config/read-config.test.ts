import { describe, expect, test } from "vitest";
import { anything } from "./fields.ts";
import { ConfigError } from "./problems.ts";
import { MAX_DEPTH, MAX_ROUTES, readConfig } from "./read-config.ts";
import { navTable, pathTable } from "./tables.ts";
import { CODE_KEYS } from "./types.ts";

const dialect = {
  code: Object.fromEntries([...CODE_KEYS, "session", "handler", "mutations"].map((key) => [key, anything])),
  plainName: ({ file }) => file,
  plainKeys: ["file", "id"],
};
const read = (routes, rest = {}) => readConfig({ session: "session", routes, ...rest }, dialect);
const page = (name, rest = {}) => ({ name, path: `/${name}`, component: name, ...rest });

describe("one mistake gives one problem", () => {
  test.each([
    ["a mistyped key", [page("a", { role: ["x"] })], /^Route "a": unknown key "role". Did you mean "roles"\?$/],
    ["a key in other case", [page("a", { ROLES: ["x"] })], /Did you mean "roles"/],
    ["a key like no other", [page("a", { permissions: ["x"] })], /unknown key "permissions". The keys here are name/],
    ["an inherited key name", [page("a", { toString: 1 })], /unknown key "toString"/],
    ["empty roles", [page("a", { roles: [] })], /"roles" must be a list of at least one role/],
    ["undefined roles", [page("a", { roles: undefined })], /"roles" must be a list/],
    ["an undefined role", [page("a", { roles: [undefined] })], /"roles" must be a list/],
    ["roles as a string", [page("a", { roles: "admin" })], /"roles" must be a list/],
    ["roles inside nav", [page("a", { nav: { label: "A", roles: ["x"] } })], /"nav.roles" would guard nothing/],
    ["roles on a plain entry", [{ file: "x.ts", path: "x", roles: ["x"] }], /Route "x.ts": a plain entry takes no/],
    ["undefined signedIn", [page("a", { signedIn: undefined })], /"signedIn" must be true or false/],
    ["allow on a plain entry", [{ file: "x.ts", path: "x", allow: "f" }], /a plain entry takes no "allow"/],
    ["allow on a link", [{ name: "a", href: "/x", nav: { label: "A" }, allow: "f" }], /unknown key "allow"/],
    ["a fallback behind its allow", [page("a", { allow: "f", fallback: "/a" })], /behind this very guard/],
    ["a dot in a mutation's key", [page("a", { mutations: { "b.c": "f" } })], /mutation "b.c": its key must not/],
    ["a mutation without code", [page("a", { mutations: { b: { signedIn: true } } })], /mutation "b": it needs "run"/],
    ["a mistyped rule of a mutation", [page("a", { mutations: { b: { run: "f", alow: "f" } } })], /mean "allow"/],
    [
      "undefined roles of a mutation",
      [page("a", { mutations: { b: { run: "f", roles: undefined } } })],
      /"roles" must/,
    ],
    [
      "a mutation with a route's name",
      [page("a", { query: { b: "q" }, mutations: { b: "f" } }), page("a.b")],
      /its mutation "a.b" has a name that "a.b" uses too/,
    ],
    ["no name", [{ path: "/a" }], /Route "at \/a": it needs a "name"/],
    ["a comma in a name", [page("a", { name: "a,b" })], /without commas/],
    ["the root's name", [page("a", { name: "root" })], /is not "root"/],
    ["a name of every object", [page("a", { name: "__proto__" })], /key of every object/],
    ["a name twice", [page("a"), page("a", { path: "/b" })], /Route "a": two routes have this name/],
    ["a name that is a plain id", [page("a"), { file: "x", id: "a", path: "x" }], /two routes have this name/],
    ["an address twice", [page("a"), page("b", { path: "A/" })], /Route "b": "a" already has the address "\/a"/],
    ["params renamed", [page("a", { path: "p/:x" }), page("b", { path: "p/:y" })], /already has the address/],
    ["an index and a page", [page("a", { path: "/" }), { name: "b", index: true }], /already has the address "\/"/],
    ["a child outside", [page("a", { children: [page("ab")] })], /Route "ab": the path "\/ab" lies outside/],
    ["a search in a path", [page("a", { path: "/a?x=1" })], /holds a search or a hash/],
    ["a splat inside", [page("a", { path: "/*/a" })], /whole last segment/],
    ["a param twice", [page("a", { path: ":id", children: [page("b", { path: ":id" })] })], /":id" twice/],
    ["an index with children", [{ name: "a", index: true, children: [page("b")] }], /cannot have children/],
    ["a list in the list", [[page("a")]], /Spread a list/],
    ["a promise in the list", [page("a", { children: [Promise.resolve([])] })], /Route "a": .*await a promise/],
    ["stream without pending", [page("a", { stream: true, query: "q" })], /Give the route both/],
    ["a stub without clientOnly", [page("a", { stub: "s" })], /Add clientOnly: true/],
    ["an unknown fallback", [page("login"), page("a", { fallback: { name: "logn" } })], /Did you mean "login"/],
    ["a fallback to nowhere", [page("a", { fallback: "/nowhere" })], /"\/nowhere" matches no route/],
    ["a bare fallback name", [page("a", { fallback: "login" })], /such as { name: "login" }/],
    ["a fallback with a line end", [page("a", { fallback: "/a\r\nSet-Cookie: x" })], /"fallback" must be/],
    [
      "a fallback without params",
      [page("p", { path: ":id" }), page("a", { roles: ["a"], fallback: { name: "p" } })],
      /"id" is missing/,
    ],
    ["a fallback to itself", [page("a", { roles: ["x"], fallback: { name: "a" } })], /behind this very guard/],
    [
      "a fallback below its guard",
      [page("a", { roles: ["x"], fallback: "/A/in?x=1", children: [page("in", { path: "in" })] })],
      /its fallback, "in", stands behind this very guard/,
    ],
    [
      "fallbacks in a loop",
      [page("a", { roles: ["x"], fallback: "/b" }), page("b", { roles: ["y"], fallback: { name: "a" } })],
      /loop: a -> b -> a/,
    ],
    ["nav without a label", [page("a", { nav: {} })], /needs a "label"/],
    ["code in nav", [page("a", { nav: { label: "A", onClick() {} } })], /"nav.onClick" must be plain JSON/],
    [
      "a mistyped action key",
      [page("a", { nav: { label: "A", actions: [{ id: "x", label: "X", role: [] }] } })],
      /"roles"/,
    ],
    [
      "an unknown nav parent",
      [page("list", { nav: { label: "L" } }), page("a", { nav: { label: "A", parent: "lst" } })],
      /"list"/,
    ],
    ["a nav parent in a circle", [page("a", { nav: { label: "A", parent: "a" } })], /leads back/],
    [
      "a script as a link",
      [{ name: "a", href: "javascript:alert(1)", nav: { label: "A" } }],
      /"href" must be an address/,
    ],
    ["a link without nav", [{ name: "a", href: "https://example.com" }], /needs "nav"/],
  ])("%s", (_, routes, problem) => {
    expect(read(routes).problems).toEqual([expect.stringMatching(problem)]);
  });

  test.each([
    ["roles without a session", { routes: [page("a", { roles: ["x"] })] }, /Route "a": .*Add "session"/],
    ["signedIn without a session", { routes: [page("a", { signedIn: true })] }, /it has "signedIn".*Add "session"/],
    [
      "a signedIn mutation without a session",
      { routes: [page("a", { mutations: { b: { run: "f", signedIn: true } } })] },
      /Route "a": mutation "b": it has "signedIn"/,
    ],
    ["roles in defaults", { routes: [], defaults: { roles: ["x"] } }, /unknown key "defaults.roles"/],
    ["a mistyped session", { routes: [], sesion: "s" }, /Did you mean "session"/],
    ["an unknown default fallback", { routes: [page("a"), page("b")], defaults: { fallback: "/c" } }, /^"defaults"/],
    ["an origin with a path", { routes: [], api: { path: "/api", origin: "https://example.com/v1" } }, /an origin/],
    ["a bare list", [page("a")], /must be an object such as/],
    ["no routes", {}, /needs "routes"/],
  ])("%s", (_, config, problem) => {
    expect(readConfig(config, dialect).problems).toEqual([expect.stringMatching(problem)]);
  });
});

test("all problems come in one error", () => {
  const { problems } = read([page("a", { role: [] }), page("b", { roles: [] }), page("c", { fallback: "/x" })]);
  expect(new ConfigError(problems).message).toMatch(/has 3 problems:\n- Route "a".*\n- Route "b".*\n- Route "c"/);
});

test("what React Router allows is no problem", () => {
  const { problems } = read(
    [
      { name: "open", path: "shop", component: "x", children: [{ name: "shop", index: true }] },
      {
        name: "closed",
        path: "shop",
        roles: ["user"],
        children: [
          { name: "cart", path: "/shop/cart" },
          { name: "stock", path: "stock", roles: ["admin"], fallback: { name: "cart" } },
        ],
      },
      { name: "about", path: ":lang?/team?/about" },
      { name: "upper", path: "A", caseSensitive: true },
      { name: "lower", path: "a", caseSensitive: true },
      { file: "rest.tsx", path: "*" },
    ],
    { defaults: { fallback: "https://example.com/login" } },
  );
  expect(problems).toEqual([]);
});

test("routes inherit through plain entries, from the nearest ancestor and then the defaults", () => {
  const leaf = { name: "leaf", path: "leaf", roles: ["b", "c"], error: "own" };
  const top = page("top", {
    roles: ["a"],
    pending: "near",
    clientOnly: true,
    children: [{ file: "x", children: [leaf] }],
  });
  const tree = read([top], { defaults: { pending: "far", error: "far", fallback: "back" } });
  expect(tree.nodes.at(-1)).toMatchObject({
    access: [{ roles: ["a"] }, { roles: ["b", "c"] }],
    pending: "near",
    error: "own",
    fallback: "back",
    clientOnly: true,
  });
  expect(pathTable(tree)).toEqual({ top: "/top", leaf: "/top/leaf" });
});

test("the menu table knows parents, sections, headings and where params come from", () => {
  const tree = read([
    {
      name: "team",
      path: "teams/:team",
      roles: ["user"],
      nav: { label: "Team", section: "side" },
      children: [
        { name: "members", path: "members", component: "x", nav: { label: "Members" } },
        { name: "help", href: "https://example.com", nav: { label: "Help", section: "foot" } },
      ],
    },
  ]);
  const access = [{ roles: ["user"] }];
  expect(navTable(tree)).toEqual([
    { name: "team", nav: { label: "Team", section: "side" }, heading: true, paramsFrom: "team", access },
    { name: "members", nav: { label: "Members", section: "side", parent: "team" }, paramsFrom: "team", access },
    expect.objectContaining({ name: "help", href: "https://example.com", top: true, access }),
  ]);
});

describe("limits", () => {
  const many = (count) => Array.from({ length: count }, (_, index) => page(`r${index}`));
  const deep = (depth) => (depth ? [{ name: `r${depth}`, children: deep(depth - 1) }] : []);

  test("a config at the limits is taken", () => {
    expect(read(many(MAX_ROUTES)).problems).toEqual([]);
    expect(read(deep(MAX_DEPTH)).problems).toEqual([]);
  });

  test("one past them is refused before any route is read", () => {
    expect(read(many(MAX_ROUTES + 1))).toMatchObject({
      nodes: [],
      problems: [expect.stringContaining("20000 routes")],
    });
    expect(read(deep(MAX_DEPTH + 1))).toMatchObject({ nodes: [], problems: [expect.stringContaining("32 deep")] });
  });

  test("so is a list inside itself", () => {
    const list = [];
    list.push({ name: "a", children: list }, { name: "b", children: list });
    expect(read(list).problems).toEqual([expect.stringContaining("20000 routes")]);
  });
});
