import { index, layout, route } from "@react-router/dev/routes";

export default [
  route("login", "./pages/login.tsx"),
  layout("./signed-in.ts", [index("./pages/tasks.tsx"), route("tasks/:id", "./pages/task.tsx")]),
];
