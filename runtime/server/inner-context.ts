import { type RouterContext, RouterContextProvider } from "react-router";

/** Sees what the server and the middleware gave the outer request, while its own middleware overwrites none of that. */
export class InnerContext extends RouterContextProvider {
  readonly #outer: Readonly<RouterContextProvider>;
  readonly #own = new Map<object, unknown>();

  constructor(outer: Readonly<RouterContextProvider>) {
    super();
    Object.assign(this, outer);
    this.#outer = outer;
  }

  override get<Value>(key: RouterContext<Value>): Value {
    return this.#own.has(key) ? (this.#own.get(key) as Value) : this.#outer.get(key);
  }

  override set(key: RouterContext, value: unknown): void {
    this.#own.set(key, value);
  }
}
