import { useLocation } from "react-router";
import { useDataRouter } from "../../compat/router-state.tsx";
import { MUTATION_PARAM, PAGE_PARAM, ROUTE_PARAM } from "../../wire/format.ts";
import { app, pathAndSearch } from "../app.ts";
import { withSearch } from "../links/path-to.ts";

/** Where a mutation's form posts without JavaScript: to its own page, which is then shown with the outcome. */
export function useFormAction(name: string, address: string): string {
  const page = app.basename + pathAndSearch(useLocation());
  // React Router runs no middleware at an address that matches no route, and so could not take a form there.
  const isOnlyRoot = useDataRouter().router.state.matches.length === 1;
  if (isOnlyRoot) return withSearch(address, { [MUTATION_PARAM]: name, [PAGE_PARAM]: page });
  return withSearch(page, { [MUTATION_PARAM]: name, [ROUTE_PARAM]: address });
}
