function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** The page that the dev server shows in place of the app. Vite's client reloads it when the config is mended. */
export function problemPage(problems: readonly string[], base: string): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>The route config has problems</title>
<link rel="icon" href="data:,">
<script type="module" src="${escapeHtml(base)}@vite/client"></script>
<style>
  :root { color-scheme: light dark; font: 1rem/1.5 system-ui, sans-serif }
  main { max-width: 50rem; margin: 3rem auto; padding: 0 1rem }
  li { margin: .75rem 0; font-family: ui-monospace, monospace; overflow-wrap: anywhere }
</style>
<main>
  <h1>The route config has problems</h1>
  <ul>${problems.map((problem) => `<li>${escapeHtml(problem)}</li>`).join("")}</ul>
  <p>This page reloads when they are mended.</p>
</main>
</html>`;
}
