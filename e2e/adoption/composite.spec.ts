import { replace, test } from "../harness/index.ts";
import { addRoute, playground } from "../playground/playground.ts";
import { composite, expectTypesToPass } from "./shapes.ts";

const route = `{ name: "logbook", path: "/logbook/:id", component: "./logbook.tsx", query: "./logbook.server.ts#read",
  signedIn: true, allow: "./logbook.server.ts#isOwner", mutations: { write: "./logbook.server.ts#write" } }`;

const logbook = {
  "playground/routes.ts": addRoute(route),
  "playground/logbook.server.ts": `import { serverMutation } from "react-layers/server";
    import { z } from "zod";
    export const isOwner = () => true;
    export const read = ({ id }: { id: string }) => ({ id });
    export const write = serverMutation({ input: z.object({ text: z.string() }), run: (_: { id: string }, { text }) => text });`,
  "playground/logbook.tsx": `import { namedQuery, useNamedMutation } from "react-layers";
    export const entries = namedQuery("logbook");
    export const useWrite = () => useNamedMutation("logbook.write");
    export default () => <form {...useWrite().form} />;`,
};

// A composite project must be able to name the type of every export, generated or not. The playground has most kinds.
test("the playground passes its typecheck as a composite project", { tag: "@matrix" }, async ({ createApp }) => {
  const inPlayground = replace('"app/**/*", "app/.layers/**/*"', '"playground/**/*", "playground/.layers/**/*"');
  const withNodeTypes = replace('["vite/client"]', '["node", "vite/client"]');
  const files = {
    ...logbook,
    app: null,
    "tsconfig.app.json": (text) => withNodeTypes(inPlayground(text)).replace('"ES2022"', '"ES2023"'),
  };
  await expectTypesToPass(await createApp({ from: composite, include: playground.include, files }));
});
