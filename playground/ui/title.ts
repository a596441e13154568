/** What a page's `meta` returns. */
export const title = (text: string) => [{ title: `${text} · Lantern Atlas` }];
