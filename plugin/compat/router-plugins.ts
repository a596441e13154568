// React Router's Vite plugins have no API, so they are known by their names.

type Plugins = readonly { name: string }[];

/** Where React Router's main plugin stands, or -1. The second Vite in which it compiles routes has only the others. */
export function indexOfRouterPlugin(plugins: Plugins): number {
  return plugins.findIndex(({ name }) => name === "react-router");
}

/** Whether React Router runs this Vite, be it the app's own or that second one. */
export function hasRouterPlugins(plugins: Plugins): boolean {
  return plugins.some(({ name }) => name.startsWith("react-router:"));
}
