import { QueryClient } from "@tanstack/react-query";
import { createRouter } from "@tanstack/react-router";
import { setupRouterSsrQueryIntegration } from "@tanstack/react-router-ssr-query";
import { routeTree } from "./routeTree.gen";

export function getRouter() {
  const queryClient = new QueryClient({ defaultOptions: { queries: { staleTime: 120_000 } } });
  const router = createRouter({
    routeTree,
    context: { queryClient },
    defaultNotFoundComponent: () => <h1>Not found</h1>,
    defaultErrorComponent: () => <h1>Something went wrong</h1>,
  });
  setupRouterSsrQueryIntegration({ router, queryClient });
  return router;
}
