export { queryContext, type QueryContext } from "./context.ts";
