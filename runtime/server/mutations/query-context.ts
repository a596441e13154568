import { loadEntry, routeQuery } from "../../query/router-port.ts";

let nextWork: () => Promise<unknown>;

// `queryContext()` describes the query whose function is running. This one's function runs a mutation's code.
const host = routeQuery("(mutation)", () => nextWork().then(ignore, ignore));

function ignore(): void {}

/** Runs `work` so that `queryContext()` works in it, as in a query. Its result is not cached, copied or frozen. */
export function withQueryContext<Result>(work: () => Promise<Result>): Promise<Result> {
  return new Promise((resolve) => {
    nextWork = () => {
      const result = work();
      resolve(result);
      return result;
    };
    void loadEntry(host, [], { force: true });
  });
}
