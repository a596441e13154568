import { createAction, createPub } from "react-layers";

/** The storm switch. Its `key` carries the server's value to the browser. */
export const weather = createPub({ storm: false }, { key: "weather" });

export const setStorm = createAction("setStorm", (storm: boolean) => {
  weather.storm = storm;
  document.cookie = `storm=on; Path=/; SameSite=Lax; Max-Age=${storm ? 3600 : 0}`;
});

export const hasStorm = (request: Request) => /(^|; )storm=on(;|$)/.test(request.headers.get("Cookie") ?? "");
