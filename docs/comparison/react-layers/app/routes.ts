import { defineRoutes } from "react-layers/config";

export default defineRoutes({
  session: "./queries.ts#getSession",
  api: { path: "/api", handler: "./api.server.ts#origin" },
  defaults: { fallback: { name: "login" } },
  routes: [
    { name: "people", path: "/", query: "./queries.ts#people", component: "./pages/people.tsx" },
    { name: "person", path: "/people/:id", query: "./queries.ts#person", component: "./pages/person.tsx" },
    { name: "admin", path: "/admin", roles: ["admin"], query: "./queries.ts#report", component: "./pages/admin.tsx" },
    { name: "login", path: "/login", component: "./pages/login.tsx" },
  ],
});
