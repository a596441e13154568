import { type AnyQuery, entriesInUse } from "../query/router-port.ts";
import { app } from "../routing/app.ts";

/** Notes each call that only a server could have answered, and for which the test gave nothing. */
export interface UnansweredCalls {
  /** Notes one and throws its error. `matters` says later whether the page depends on it. */
  fail(subject: string, option: string, matters?: () => boolean): never;
  /** Throws the error of the first that matters now. */
  throwIfAny(): void;
}

/** Whether a route is open. A link's prefetch may ask for one that the test never opens. */
export function isShown(routeId: string): boolean {
  return !!app.router?.state.matches.some(({ route }) => route.id === routeId);
}

/** Whether a mounted hook reads an entry of a query. */
export function isInUse(query: AnyQuery): boolean {
  return entriesInUse(query).length > 0;
}

/** The record of one rendered page. */
export function recordUnanswered(): UnansweredCalls {
  let calls: { error: Error; matters: () => boolean }[] = [];
  return {
    fail(subject, option, matters = () => true) {
      const error = new Error(`${subject} needs a server. Give renderPage ${option}.`);
      calls.push({ error, matters });
      throw error;
    },
    throwIfAny() {
      const call = calls.find(({ matters }) => matters());
      if (!call) return;
      calls = [];
      throw call.error;
    },
  };
}
