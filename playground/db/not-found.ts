/** Ends a query with a 404: `(await find(id)) ?? notFound()`. */
export function notFound(): never {
  throw new Response("The atlas has no page for that.", { status: 404 });
}
