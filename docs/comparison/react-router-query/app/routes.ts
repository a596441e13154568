import { index, route } from "@react-router/dev/routes";

export default [
  index("./pages/people.tsx"),
  route("people/:id", "./pages/person.tsx"),
  route("admin", "./pages/admin.tsx"),
  route("login", "./pages/login.tsx"),
];
