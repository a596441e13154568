export const notFound = (what: string) => new Response(`The atlas has no such ${what}.`, { status: 404 });
