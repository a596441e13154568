import { route } from "@react-router/dev/routes";
import { defineRoutes } from "react-layers/config";

// Slows these routes down, and fails them in a solar storm. A real app has no use for it.
const middleware = "./relay/relay.server.ts#relay";

const isCrew = "./voyages/server/access.server.ts#isCrew";
const isCaptain = "./voyages/server/access.server.ts#isCaptain";

// prettier-ignore
export default defineRoutes({
  session: "./account/session.server.ts#getSession",
  bus: "./db/bus.server.ts#bus",
  defaults: { error: "./ui/failure.tsx", fallback: { name: "login" } },
  actions: [{ id: "sign-out", label: "Sign out", roles: ["user"] }],
  routes: [
    { name: "home", path: "/", query: "./planets/queries.server.ts#featured", component: "./home/home.tsx",
      nav: { label: "Home", icon: "home", section: "atlas", end: true } },

    { name: "planets", path: "/planets", middleware, nav: { label: "Planets", icon: "planet", section: "atlas" }, children: [
      { name: "planet-list", index: true, search: "./planets/search.ts#planetSearch",
        query: "./planets/queries.server.ts#findPlanets", component: "./planets/list.tsx" },
      { name: "planet", path: ":id", query: "./planets/queries.server.ts#planet", component: "./planets/planet.tsx",
        pending: "./ui/pending.tsx", nav: { label: "Planet", crumb: "{name}", hidden: true } },
      { name: "residents", path: ":id/residents", query: "./planets/queries.server.ts#residents" },
    ] },

    { name: "people", path: "/people", middleware, nav: { label: "People", icon: "person", section: "atlas" }, children: [
      { name: "person-list", index: true, query: "./people/queries.server.ts#people", component: "./people/list.tsx" },
      { name: "person", path: ":id", query: "./people/queries.server.ts#person", component: "./people/person.tsx",
        pending: "./ui/pending.tsx", nav: { label: "Person", crumb: "{name}", hidden: true } },
    ] },

    { name: "films", path: "/films", middleware, nav: { label: "Films", icon: "film", section: "atlas" }, children: [
      { name: "film-list", index: true, query: "./films/queries.server.ts#films", component: "./films/list.tsx" },
      { name: "film", path: ":id", query: "./films/queries.server.ts#film", component: "./films/film.tsx",
        pending: "./ui/pending.tsx", nav: { label: "Film", crumb: "{title}", hidden: true } },
    ] },

    { name: "traffic", path: "/traffic", component: "./traffic/board.tsx", clientOnly: true, stub: "./ui/pending.tsx",
      nav: { label: "Traffic", icon: "pulse", section: "live" } },
    { name: "signals", path: "/signals", middleware, query: "./signals/queries.server.ts#signals",
      component: "./signals/signals.tsx", nav: { label: "Signals", icon: "antenna", section: "live" } },
    { name: "forecast", path: "/forecast", query: "./forecast/queries.ts#forecast", stream: true,
      component: "./forecast/forecast.tsx", pending: "./ui/pending.tsx",
      nav: { label: "Forecast", icon: "sun", section: "live" } },

    { name: "voyages", path: "/voyages", signedIn: true, middleware, component: "./voyages/layout.tsx",
      nav: { label: "Voyages", icon: "compass", section: "yours" }, children: [
        { name: "voyage-list", index: true, query: "./voyages/server/queries.server.ts#ownVoyages",
          component: "./voyages/list.tsx", live: true },
        { name: "new-voyage", path: "new", component: "./voyages/new.tsx", nav: { label: "New", hidden: true },
          mutations: { create: "./voyages/server/voyage.server.ts#create" } },
        { name: "aboard", path: ":id", allow: isCrew, children: [
          { name: "voyage", index: true, component: "./voyages/voyage.tsx", live: true,
            nav: { label: "Voyage", crumb: "{voyage.title}", hidden: true },
            query: {
              voyage: "./voyages/server/queries.server.ts#voyage",
              sailors: "./voyages/server/queries.server.ts#sailors",
            },
            mutations: {
              propose: "./voyages/server/stops.server.ts#propose",
              vote: "./voyages/server/stops.server.ts#vote",
              upload: "./voyages/server/voyage.server.ts#upload",
              save: { run: "./voyages/server/voyage.server.ts#save", allow: isCaptain },
              remove: { run: "./voyages/server/voyage.server.ts#remove", allow: isCaptain },
              drop: { run: "./voyages/server/stops.server.ts#drop", allow: isCaptain },
              invite: { run: "./voyages/server/crew.server.ts#invite", allow: isCaptain },
              dismiss: { run: "./voyages/server/crew.server.ts#dismiss", allow: isCaptain },
            } },
          { name: "edit-voyage", path: "edit", allow: isCaptain, query: "./voyages/server/queries.server.ts#voyage",
            component: "./voyages/edit.tsx", nav: { label: "Edit", parent: "voyage", hidden: true } },
          route("cover", "./voyages/server/cover.ts"),
        ] },
      ] },
    { name: "ports", path: "/ports", search: "./voyages/port-search.ts#portSearch",
      query: "./voyages/server/stops.server.ts#findPorts" },

    { name: "trip", path: "/trip", component: "./trip/trip.tsx",
      nav: { label: "Trip", icon: "ticket", section: "yours", badge: "stops" } },
    { name: "login", path: "/login", component: "./account/login.tsx", action: "./account/session.server.ts#signIn",
      nav: { label: "Sign in", hidden: true } },
    { name: "logout", path: "/logout", action: "./account/session.server.ts#signOut" },
    { name: "dashboard", path: "/dashboard", roles: ["user"], middleware,
      query: "./account/ships.server.ts#ownShips", mutations: { rename: "./account/ships.server.ts#rename" },
      component: "./account/dashboard.tsx", nav: { label: "Dashboard", icon: "ship", section: "yours" } },

    { name: "admin", path: "/admin", roles: ["admin"], component: "./admin/layout.tsx",
      nav: { label: "Admin", icon: "shield", section: "yours" }, children: [
        { name: "census", index: true, query: "./admin/queries.server.ts#census", component: "./admin/census.tsx" },
        { name: "users", path: "users", query: "./admin/queries.server.ts#users", component: "./admin/users.tsx",
          nav: { label: "Users", hidden: true } },
      ] },

    { name: "router-docs", href: "https://reactrouter.com", nav: { label: "React Router", section: "footer" } },

    { name: "api", path: "/api", middleware, children: [route("forecast", "./forecast/api.ts")] },
  ],
});
