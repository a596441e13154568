import { createElement, isValidElement, memo, type JSXElementConstructor, type ReactNode } from "react";
import { isReactObject } from "../compat/react-values.ts";
import { nodeOf } from "../pub/node.ts";
import { isObject, type Fields } from "../pub/plain.ts";
import { useReading } from "../pub/react.ts";
import { ownData, type Delegated, type OwnData } from "./own-data.ts";
import type { DataOf, Plate, Slots } from "./plate-types.ts";
import { renderSlot, type Slot } from "./slot.tsx";

type Props = { data: unknown; slots?: Record<string, ReactNode> };
type Component = JSXElementConstructor<Props> & { displayName?: string };

interface Layout {
  slots: [name: string, slot: Slot][];
  delegated: Delegated;
}

const plates = /* @__PURE__ */ new WeakSet<object>();

const isComponent = (value: unknown): value is Component =>
  typeof value === "function" || (isObject(value) && isReactObject(value) && !isValidElement(value));

function toSlot(given: unknown, name: string, owner: string): Slot {
  const { component, key, empty } = isComponent(given) ? ({ component: given } as Fields) : ((given ?? {}) as Fields);
  if (!isComponent(component)) {
    const advice = "Pass a component or { component }; if it is defined later, pass the slots as () => ({ … }).";
    throw new TypeError(`metaPlate(${owner}): the slot "${name}" has no component. ${advice}`);
  }
  return { Plate: plates.has(component) ? component : createPlate(component, {}), key, empty } as Slot;
}

function createPlate(Component: Component, given: object): Plate<Props> {
  if (!isComponent(Component)) throw new TypeError("metaPlate() takes a component first, and then its slots.");
  const title = Component.displayName ?? Component.name ?? "Component";
  let layout: Layout | undefined;

  // A function of slots is first called on rendering, when the plates that it names exist.
  function getLayout(): Layout {
    if (layout) return layout;
    const all = (typeof given === "function" ? given(MetaPlate) : given) as object;
    const slots = Object.entries(all).map(([name, slot]): [string, Slot] => [name, toSlot(slot, name, title)]);
    layout = { slots, delegated: Array.isArray(all) ? "items" : Object.keys(all) };
    return layout;
  }

  /** Slots are filled from `source`, and the component gets `data`. For a pub these are the pub and its edition. */
  function render(props: Props, source: unknown, data: unknown): ReactNode {
    const { slots, delegated } = getLayout();
    const filled = slots.map(([name, slot]) => {
      const value = delegated === "items" ? source : (source as Fields | null | undefined)?.[name];
      return [name, renderSlot(slot, value, name)] as const;
    });
    const children = filled.map(([, content]) => content);
    return createElement(Component, { ...props, data, slots: Object.fromEntries(filled) }, ...children);
  }

  const readOwn = (pub: object, previous?: OwnData): OwnData => ownData(pub, getLayout().delegated, previous);

  function LivePlate(props: Props): ReactNode {
    const { node, edition } = useReading(props.data as object, readOwn);
    return render(props, node.pub, edition);
  }

  const MetaPlate = memo(function MetaPlate(props: Props): ReactNode {
    const pub = nodeOf(props.data)?.pub;
    return pub ? <LivePlate {...props} data={pub} /> : render(props, props.data, props.data);
  });
  MetaPlate.displayName = `MetaPlate(${title})`;
  plates.add(MetaPlate);
  if (typeof given !== "function") getLayout();
  return MetaPlate;
}

/**
 * Mirrors the shape of nested data: `slots` says which component shows each field, and `Component` places them. The
 * result takes `{ data }`, plain or a pub. For a tree pass `(self) => slots`, and for data that is a list, `[Row]`.
 */
export function metaPlate<Props extends { data: unknown }, Name extends keyof DataOf<Props> = never>(
  Component: JSXElementConstructor<Props>,
  slots?: Slots<Props, Name> | ((self: Plate<Props>) => Slots<Props, Name>),
): Plate<Props>;
export function metaPlate(Component: Component, slots: object = {}): Plate<Props> {
  return createPlate(Component, slots);
}
