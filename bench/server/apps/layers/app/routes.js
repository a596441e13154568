import { route } from "@react-router/dev/routes";
import { defineRoutes } from "react-layers/config";

const component = "./views.jsx#Person";

export default defineRoutes({
  session: "./db.server.js#getSession",
  routes: [
    { name: "people", path: "/people", query: "./db.server.js#listPeople", component: "./views.jsx#People" },
    { name: "person", path: "/admin/people/:id", roles: ["admin"], query: "./db.server.js#findPerson", component },
    { name: "fetched", path: "/fetched/:id", query: "./fetch-person.js", component },
    {
      name: "team",
      path: "/team",
      roles: ["admin"],
      query: "./db.server.js#readTeam",
      component: "./team-view.jsx",
      children: [
        {
          name: "roster",
          path: "roster",
          query: "./db.server.js#readRoster",
          component: "./roster-view.jsx",
          action: "./db.server.js#save",
        },
      ],
    },
    route("api/people/:id", "./api.js"),
  ],
});
