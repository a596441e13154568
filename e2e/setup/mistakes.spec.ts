import { expect, replace, test } from "../harness/index.ts";
import { from } from "./source.ts";

const plugins = (list) => ({ "vite.config.ts": replace("[layers(), reactRouter()]", list) });

const mistakes = {
  "a missing plugin": [plugins("[reactRouter()]"), "The routes need the layers() plugin. In vite.config.ts, write"],
  "plugins in the wrong order": [plugins("[reactRouter(), layers()]"), "layers() must come before reactRouter()."],
  "a missing preset": [{ "react-router.config.ts": "export default {};" }, "Add presets: [layersPreset()]"],
  "a missing file": [{ "app/pages/person.tsx": null }, 'Route "person": there is no file ./pages/person.tsx.'],
  "a missing export": [
    { "app/routes.ts": replace("#person", "#persn") },
    'Route "person": ./queries.ts has no export "persn". Did you mean "person"?',
  ],
  "a mistyped roles": [{ "app/routes.ts": replace("roles:", "role:") }, 'Route "admin": unknown key "role".'],
  "a name that is also the id of a plain route": [
    {
      "app/routes.ts": replace("routes: [", 'routes: [route("api/home", "./home.ts"),'),
      "app/home.ts": "export const loader = () => null;",
    },
    'React Router names it "home" after its file, and another route has that name. Give it an id',
  ],
  "a config that is wrapped afterwards": [
    {
      "app/routes.ts": (text) =>
        text.replace("{ route }", "{ prefix, route }").replace(/defineRoutes\(.*\)/s, (call) => `prefix("x", ${call})`),
    },
    'Route "home": routes.ts does not give it to React Router at "/".',
  ],
};

for (const [mistake, [files, message]] of Object.entries(mistakes)) {
  test(`${mistake} stops the build and fails the check`, { tag: "@matrix" }, async ({ createApp }) => {
    const app = await createApp({ from, files });
    for (const command of [
      ["react-router", "build"],
      ["react-layers", "check"],
    ]) {
      expect(await app.run(command)).toMatchObject({ code: 1, output: expect.stringContaining(message) });
    }
  });
}
