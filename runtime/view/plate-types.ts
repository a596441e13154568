import type { FunctionComponent, JSXElementConstructor, Key, ReactNode } from "react";

/** The props of a component that is given to `metaPlate`. Slots that are named in `Name` have to be filled. */
export interface PlateProps<Data, Name extends keyof Data = never> {
  data: Data;
  /** What each slot renders, by name. */
  slots: { [Field in keyof Data]?: ReactNode } & Record<Name, ReactNode>;
  /** All slots, in order. */
  children?: ReactNode;
}

/** What shows each item of a slot: a component that takes `{ data }`, alone or with settings. */
export type PlateSlot<Item> =
  | JSXElementConstructor<PlateProps<Item>>
  | {
      component: JSXElementConstructor<PlateProps<Item>>;
      /** The field, or a function, that tells the items of a list apart. The default is `id`. */
      key?: (Item extends object ? keyof Item : never) | ((item: Item, index: number) => Key);
      /** Shown for an empty list, `null` or `undefined`. */
      empty?: ReactNode;
    };

/** What `metaPlate` makes of a component with these props. */
export type Plate<Props> = FunctionComponent<Omit<Props, "slots" | "children">>;

type List<Item> = readonly Item[] | ReadonlySet<Item> | ReadonlyMap<unknown, Item>;

type ItemOf<Value> = NonNullable<
  Value extends ReadonlyMap<unknown, infer Item>
    ? Item
    : Value extends readonly (infer Item)[] | ReadonlySet<infer Item>
      ? Item
      : Value
>;

/** The data that a component with these props shows. */
export type DataOf<Props extends { data: unknown }> = NonNullable<Props["data"]>;

type NeededNames<Props> = Props extends { slots: infer Given }
  ? { [Name in keyof Given]-?: object extends Pick<Given, Name> ? never : Name }[keyof Given]
  : never;

type FieldSlots<Data, Name extends keyof Data> = { [Field in Name]: NoInfer<PlateSlot<ItemOf<Data[Field]>>> };

type ListSlot<Data> = Data extends List<unknown> ? readonly [PlateSlot<ItemOf<Data>>] : never;

/** The slots of a component with these props: one for each of the named fields or, if its data is a list, just one. */
export type Slots<Props extends { data: unknown }, Name extends keyof DataOf<Props>> =
  (FieldSlots<DataOf<Props>, Name> & NoInfer<Record<NeededNames<Props>, unknown>>) | NoInfer<ListSlot<DataOf<Props>>>;
