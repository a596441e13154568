import { defineRoutes } from "react-layers/config";

export default defineRoutes({
  session: "./db.server.js#getSession",
  routes: [
    {
      name: "person",
      path: "/admin/people/:id",
      roles: ["admin"],
      query: "./db.server.js#findPerson",
      component: "./views.jsx#Person",
    },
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
          mutations: { save: "./db.server.js#save" },
        },
      ],
    },
  ],
});
