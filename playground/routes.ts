import { route } from "@react-router/dev/routes";
import { defineRoutes } from "react-layers/config";

// prettier-ignore
export default defineRoutes({
  session: "./account/session.server.ts#getSession",
  defaults: { error: "./ui/failure.tsx", fallback: { name: "login" } },
  actions: [{ id: "sign-out", label: "Sign out", roles: ["user"] }],
  routes: [
    { name: "home", path: "/", query: "./planets/queries.ts#featured", component: "./home/home.tsx",
      nav: { label: "Home", icon: "home", section: "atlas", end: true } },

    { name: "planets", path: "/planets", nav: { label: "Planets", icon: "planet", section: "atlas" }, children: [
      { name: "planet-list", index: true, search: "./planets/search.ts#planetSearch",
        query: "./planets/queries.ts#planets", component: "./planets/list.tsx" },
      { name: "planet", path: ":id", query: "./planets/queries.ts#planet", component: "./planets/planet.tsx",
        pending: "./ui/pending.tsx", nav: { label: "Planet", crumb: "{name}", hidden: true } },
    ] },

    { name: "people", path: "/people", nav: { label: "People", icon: "person", section: "atlas" }, children: [
      { name: "person-list", index: true, query: "./people/queries.ts#people", component: "./people/list.tsx" },
      { name: "person", path: ":id", query: "./people/queries.ts#person", component: "./people/person.tsx",
        pending: "./ui/pending.tsx", nav: { label: "Person", crumb: "{name}", hidden: true } },
    ] },

    { name: "films", path: "/films", nav: { label: "Films", icon: "film", section: "atlas" }, children: [
      { name: "film-list", index: true, query: "./films/queries.ts#films", component: "./films/list.tsx" },
      { name: "film", path: ":id", query: "./films/queries.ts#film", component: "./films/film.tsx",
        pending: "./ui/pending.tsx", nav: { label: "Film", crumb: "{title}", hidden: true } },
    ] },

    { name: "traffic", path: "/traffic", component: "./traffic/board.tsx", clientOnly: true, stub: "./ui/pending.tsx",
      nav: { label: "Traffic", icon: "pulse", section: "live" } },
    { name: "signals", path: "/signals", query: "./signals/queries.ts#signals", component: "./signals/signals.tsx",
      nav: { label: "Signals", icon: "antenna", section: "live" } },
    { name: "forecast", path: "/forecast", query: "./forecast/queries.ts#forecast", stream: true,
      component: "./forecast/forecast.tsx", pending: "./ui/pending.tsx",
      nav: { label: "Forecast", icon: "sun", section: "live" } },

    { name: "trip", path: "/trip", component: "./trip/trip.tsx",
      nav: { label: "Trip", icon: "ticket", section: "yours", badge: "stops" } },
    { name: "login", path: "/login", component: "./account/login.tsx", action: "./account/session.server.ts#signIn",
      nav: { label: "Sign in", hidden: true } },
    { name: "logout", path: "/logout", action: "./account/session.server.ts#signOut" },
    { name: "dashboard", path: "/dashboard", roles: ["user"], query: "./account/queries.ts#ships",
      component: "./account/dashboard.tsx", nav: { label: "Dashboard", icon: "ship", section: "yours" } },

    { name: "admin", path: "/admin", roles: ["admin"], component: "./admin/layout.tsx",
      nav: { label: "Admin", icon: "shield", section: "yours" }, children: [
        { name: "census", index: true, query: "./admin/queries.server.ts#census", component: "./admin/census.tsx" },
        { name: "users", path: "users", query: "./admin/queries.server.ts#users", component: "./admin/users.tsx",
          nav: { label: "Users", hidden: true } },
      ] },

    { name: "router-docs", href: "https://reactrouter.com", nav: { label: "React Router", section: "footer" } },

    // The backend: plain React Router resource routes.
    { name: "api", path: "/api", middleware: "./api/relay.server.ts#relay", children: [
      route("planets/:id?", "./api/planets.ts"),
      route("people/:id?", "./api/people.ts"),
      route("films/:id?", "./api/films.ts"),
      route("ships/:id?", "./api/ships.ts"),
      route("signals", "./api/signals.ts"),
      route("forecast", "./api/forecast.ts"),
    ] },
  ],
});
