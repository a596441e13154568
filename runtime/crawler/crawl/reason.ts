/** One line that says why something failed. `fetch` keeps that in `cause`, and Playwright appends a log. */
export function reasonOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const cause = error instanceof TypeError && error.cause instanceof Error ? error.cause : error;
  return cause.message.split("\n")[0] || ((cause as NodeJS.ErrnoException).code ?? cause.name);
}
