import { createRouter } from "@tanstack/react-router";
import { routeTree } from "./routeTree.gen";

export function getRouter() {
  return createRouter({
    routeTree,
    defaultNotFoundComponent: () => <h1>Not found</h1>,
    defaultErrorComponent: () => <h1>Something went wrong</h1>,
  });
}
