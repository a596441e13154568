import { defineRoutes } from "react-layers/config";

export default defineRoutes({
  session: "./db.server.ts#getSession",
  defaults: { fallback: { name: "login" } },
  routes: [
    { name: "login", path: "/login", component: "./pages/login.tsx" },
    {
      name: "tasks",
      path: "/",
      signedIn: true,
      query: "./tasks.server.ts#tasks",
      mutations: { add: "./tasks.server.ts#add" },
      component: "./pages/tasks.tsx",
    },
    {
      name: "task",
      path: "/tasks/:id",
      signedIn: true,
      query: "./tasks.server.ts#task",
      mutations: {
        toggle: "./tasks.server.ts#toggle",
        remove: { run: "./tasks.server.ts#remove", allow: "./tasks.server.ts#isOwner" },
      },
      component: "./pages/task.tsx",
    },
  ],
});
