import { defineRoutes } from "react-layers/config";

export default defineRoutes({
  session: "./rooms.server.js#session",
  routes: [
    {
      name: "room",
      path: "/rooms/:id",
      signedIn: true,
      live: true,
      query: "./rooms.server.js#room",
      component: "./room.jsx",
    },
  ],
});
