/** A small app with a query page, a private page and a resource route. */
export const from = new URL("./fixture", import.meta.url);
