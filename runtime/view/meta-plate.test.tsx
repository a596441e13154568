// @vitest-environment jsdom
import { act, cleanup, fireEvent, render } from "@testing-library/react";
import { StrictMode, useMemo } from "react";
import { renderToStaticMarkup } from "react-dom/server";
import { afterEach, beforeEach, describe, expect, test } from "vitest";
import { createPub, ref, snapshot, useSnapshot } from "../pub/index.ts";
import { metaPlate } from "./index.ts";

let renders = [];
beforeEach(() => void (renders = []));
afterEach(cleanup);

const rendered = (change) => {
  renders = [];
  act(() => void change());
  return renders;
};

const Planet = ({ data }) => (renders.push(data.name), (<i>{data.name}</i>));
const Person = ({ data, slots }) => (
  renders.push(data.name),
  (
    <li>
      {data.name}
      {slots.homeworld}
    </li>
  )
);
const Card = ({ data, slots }) => (renders.push(data.title), (<ul title={data.title}>{slots.characters}</ul>));
const Film = metaPlate(Card, { characters: metaPlate(Person, { homeworld: Planet }) });
const Children = ({ children }) => children;
const Text = ({ data }) => `[${data.text ?? data}]`;

const film = () => ({
  title: "Hope",
  characters: [
    { id: 1, name: "Luke", homeworld: { name: "Tatooine" } },
    { id: 2, name: "Yoda", homeworld: null },
  ],
});

describe.each([
  ["plain data", (data) => data],
  ["a pub", createPub],
])("over %s", (_, wrap) => {
  const html = (Plate, data, props) => renderToStaticMarkup(<Plate data={wrap(data)} {...props} />);

  test("an array gives an element per item, an object one, null none", () => {
    expect(html(Film, film())).toBe('<ul title="Hope"><li>Luke<i>Tatooine</i></li><li>Yoda</li></ul>');
  });

  test("children is all slots in order", () => {
    const Plate = metaPlate(Children, { map: Text, zero: Text, set: Text, list: Text });
    const data = { list: ["a", null, "b"], set: new Set(["c"]), map: new Map([[1, { text: "d" }]]), zero: 0 };
    expect(html(Plate, data)).toBe("[d][0][c][a][b]");
  });

  test.each([[[]], [null], [undefined], [new Map()]])("empty stands in for %o", (items) => {
    expect(html(metaPlate(Children, { items: { component: Text, empty: <hr /> } }), { items })).toBe("<hr/>");
  });

  test("a tree recurses, and a list can be the data", () => {
    const Item = ({ data, children }) => (
      <p>
        {data.text}
        {children}
      </p>
    );
    const Plate = metaPlate(Children, [metaPlate(Item, (self) => ({ replies: self }))]);
    expect(html(Plate, [{ text: "a", replies: [{ text: "b", replies: [{ text: "c" }] }] }, { text: "d" }])).toBe(
      "<p>a<p>b<p>c</p></p></p><p>d</p>",
    );
  });

  test("a page's other props reach its component", () => {
    const Page = metaPlate(({ params, refreshing }) => `${params.id} ${refreshing}`, { characters: Person });
    expect(html(Page, film(), { params: { id: "4" }, refreshing: true })).toBe("4 true");
  });

  test.each([
    ["id", undefined, (text) => ({ id: text, text })],
    ["a field", "text", (text) => ({ id: 0, text })],
    ["a function", (item) => item.text, (text) => ({ id: 0, text })],
  ])("rows keyed by %s keep their elements when they move", (_, key, item) => {
    const Plate = metaPlate(Children, [{ component: ({ data }) => <p>{data.text}</p>, key }]);
    const { container, rerender } = render(<Plate data={wrap(["a", "b"].map(item))} />);
    const [a, b] = container.children;
    rerender(<Plate data={wrap(["b", "a"].map(item))} />);
    expect(container.textContent).toBe("ba");
    expect(container.firstChild).toBe(b);
    expect(container.lastChild).toBe(a);
  });

  test("rows with equal ids are all shown, also after a change", () => {
    const Plate = metaPlate(Children, [Text]);
    const rows = (...texts) => wrap(texts.map((text) => ({ id: text === "x" ? 2 : 1, text })));
    const { container, rerender } = render(<Plate data={rows("a", "b", "c")} />);
    rerender(<Plate data={rows("x", "c", "d")} />);
    expect(container.textContent).toBe("[x][c][d]");
  });
});

test("with snapshots, a change renders the path to it and no sibling", () => {
  const pub = createPub(film());
  const Page = () => <Film data={useSnapshot(pub)} />;
  render(<Page />);
  expect(rendered(() => (pub.characters[0].name = "Ben"))).toEqual(["Hope", "Ben"]);
});

describe("with a pub", () => {
  test("only the node whose own data changed renders", () => {
    const pub = createPub(film());
    const { container } = render(<Film data={pub} />);
    expect(rendered(() => (pub.characters[0].homeworld.name = "Hoth"))).toEqual(["Hoth"]);
    expect(rendered(() => (pub.characters[0].name = "Ben"))).toEqual(["Ben"]);
    expect(rendered(() => (pub.title = "Empire"))).toEqual(["Empire"]);
    expect(rendered(() => pub.characters.push({ id: 3, name: "Han" }))).toEqual(["Han"]);
    expect(rendered(() => pub.characters.reverse())).toEqual([]);
    expect(rendered(() => (pub.characters[1].homeworld = { name: "Dagobah" }))).toEqual(["Yoda", "Dagobah"]);
    expect(container.textContent).toBe("HanYodaDagobahBenHoth");
    expect(rendered(() => (pub.characters = pub.characters.slice(2)))).toEqual(["Empire"]);
    expect(container.textContent).toBe("BenHoth");
  });

  test("a component follows what it reads of its slots, and no more", () => {
    const pub = createPub(film());
    const Count = metaPlate(({ data }) => (renders.push("count"), data.characters.length), { characters: Person });
    const Names = metaPlate(({ data }) => data.characters.map(({ name }) => name).join(), { characters: Person });
    const { container } = render(
      <>
        <Count data={pub} />
        <Names data={pub} />
      </>,
    );
    expect(rendered(() => (pub.characters[0].name = "Ben"))).toEqual([]);
    expect(container.textContent).toBe("2Ben,Yoda");
    expect(rendered(() => pub.characters.pop())).toEqual(["count"]);
    expect(container.textContent).toBe("1Ben");
  });

  test("what is memoised on the identity of data, at any depth, stays right", () => {
    const pub = createPub({ tags: ["a"], users: new Map([[1, { name: "Luke" }]]), rows: [] });
    const Memoised = ({ data }) => {
      const user = data.users.get(1);
      const tags = useMemo(() => (renders.push("tags"), data.tags.join()), [data.tags]);
      return tags + useMemo(() => user.name, [user]);
    };
    const Plate = metaPlate(Memoised, { rows: Text });
    const { container } = render(<Plate data={pub} />);
    expect(rendered(() => pub.tags.push("b"))).toEqual(["tags"]);
    expect(rendered(() => (pub.users.get(1).name = "Ben"))).toEqual([]);
    expect(container.textContent).toBe("a,bBen");
  });

  test("data can be written to, searched for and stored", () => {
    const pub = createPub({
      rows: [
        { n: 0, tags: [] },
        { n: 0, tags: [] },
      ],
      picked: new Set(),
    });
    const pick = (data) => {
      data.n = pub.rows.indexOf(data);
      data.tags.push("x");
      pub.picked.add(data);
    };
    const Plate = metaPlate(Children, {
      rows: ({ data }) => (
        <p onClick={() => pick(data)}>
          {data.n}
          {data.tags}
        </p>
      ),
    });
    const { container } = render(<Plate data={pub} />, { wrapper: StrictMode });
    fireEvent.click(container.lastChild);
    expect(container.textContent).toBe("01x");
    expect([...pub.picked][0]).toBe(pub.rows[1]);
    expect(snapshot(pub.rows[1])).toEqual({ n: 1, tags: ["x"] });
  });

  test("a getter follows what it reads of a slot, and can fill one", () => {
    const pub = createPub({
      rows: [
        { text: "a", done: false },
        { text: "b", done: false },
      ],
      get open() {
        return this.rows.filter((row) => !row.done);
      },
    });
    const Count = metaPlate(({ data }) => data.open.length, { rows: Text });
    const Open = metaPlate(({ slots }) => slots.open, { rows: Text, open: Text });
    const { container } = render(
      <>
        <Count data={pub} />
        <Open data={pub} />
      </>,
    );
    expect(container.textContent).toBe("2[a][b]");
    act(() => void (pub.rows[0].done = true));
    expect(container.textContent).toBe("1[b]");
  });

  test("a pub that ref marks is handed out as it is, and is live in a slot", () => {
    const inner = ref(createPub({ text: "a" }));
    const Plate = metaPlate(({ data, children }) => [`${data.inner === inner} ${data.same === inner}`, children], {
      inner: Text,
    });
    const { container } = render(<Plate data={createPub({ inner, same: inner })} />);
    act(() => void (inner.text = "b"));
    expect(container.textContent).toBe("true true[b]");
  });

  test("rows without ids keep their elements", () => {
    const pub = createPub([{ text: "a" }, { text: "b" }]);
    const Plate = metaPlate(Children, [{ component: ({ data }) => <p>{data.text}</p>, empty: "none" }]);
    const { container } = render(<Plate data={pub} />);
    const b = container.lastChild;
    act(() => void pub.shift());
    expect(container.firstChild).toBe(b);
    act(() => void (pub.length = 0));
    expect(container.textContent).toBe("none");
  });

  test("a part of data can be a style, which React freezes", () => {
    const pub = createPub({ style: { color: "red" } });
    const Plate = metaPlate(({ data }) => <p style={data.style} onClick={() => (data.style.color = "blue")} />);
    const { container } = render(<Plate data={pub} />);
    fireEvent.click(container.firstChild);
    expect([container.firstChild.style.color, pub.style.color]).toEqual(["blue", "blue"]);
  });

  test("pubs inside plain data are live too", () => {
    const { characters } = createPub(film());
    const { container } = render(<Film data={{ title: "Hope", characters }} />);
    act(() => void characters.shift());
    expect(container.textContent).toBe("Yoda");
  });
});

test("a slot without a component is named at once", () => {
  expect(() => metaPlate(Card, { characters: undefined })).toThrow('metaPlate(Card): the slot "characters" has no');
  expect(() => metaPlate(Card, { characters: <Text data="" /> })).toThrow("has no component");
  expect(() => metaPlate({ characters: Person })).toThrow("takes a component first");
});
