import { batch } from "./notify.ts";

/** In development, the name of the innermost action that is running or whose listeners are being told. */
export let runningAction: string | undefined;

/** Gives `fn` a name, for stack traces and tools, and runs each call of it as a `batch`. */
export function createAction<Args extends unknown[], Result, This = void>(
  name: string,
  fn: (this: This, ...args: Args) => Result,
): (this: This, ...args: Args) => Result {
  function action(this: This, ...args: Args): Result {
    const run = (): Result => batch(() => fn.apply(this, args));
    return process.env.NODE_ENV !== "production" ? named(name, run) : run();
  }
  return Object.defineProperty(action, "name", { value: name });
}

function named<Result>(name: string, run: () => Result): Result {
  const outer = runningAction;
  runningAction = name;
  try {
    return run();
  } finally {
    runningAction = outer;
  }
}
