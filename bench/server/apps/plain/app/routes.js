import { route } from "@react-router/dev/routes";

export default [
  route("people", "./people.jsx"),
  route("admin/people/:id", "./person.jsx"),
  route("fetched/:id", "./fetched.jsx"),
  route("team", "./team.jsx", [route("roster", "./roster.jsx")]),
  route("api/people/:id", "./api.js"),
];
