import { createBrowserRouter, RouterProvider } from "react-router";
import { resetQueryPubs } from "../query/router-port.ts";
import { app, inApp } from "../routing/app.ts";
import { addressOf, type LooseParams } from "../routing/links/path-to.ts";
import { configureApp } from "../routing/pages/root.tsx";
import { useVerdicts } from "../routing/remote/use-verdicts.ts";
import type { RouteName } from "../routing/route-types.ts";
import type { Session, SessionFunction } from "../routing/access/session-types.ts";
import { reloadSession } from "../routing/access/visitor.ts";
import { testApp, type TestRoute } from "./app-routes.ts";
import { closePages, resetAfterTest } from "./clean-up.ts";
import type { Given, PageOptions } from "./page-options.ts";
import { createRootRoute } from "./root-route.tsx";
import { routeObjects } from "./route-objects.tsx";
import { actUntilIdle, whenIdle } from "./idle.ts";
import { openStage } from "./stage.ts";
import { createFakeServer, type FakeServer } from "./fake-server.ts";

/** A page in a test. */
export interface RenderedPage {
  /** The element in `document.body` that holds it. */
  readonly container: HTMLElement;
  /** The address now, as `pathTo` would spell it. */
  readonly address: string;
  /** Goes to an address, or through the history, and waits for the page there. */
  navigate(to: string | number): Promise<void>;
  /** Changes the visitor, as a sign-in or a sign-out would, and waits for the guards. */
  setSession(session: Session | null): Promise<void>;
  /** Waits for what a click or a submission has started: navigations, actions, and answers that need no waiting. */
  settled(): Promise<void>;
}

type Options = Given<RouteName> & { params?: LooseParams; search?: object; hash?: string };
type OptionsArgument<Name extends RouteName> =
  Record<never, never> extends PageOptions<Name> ? [options?: PageOptions<Name>] : [options: PageOptions<Name>];

let pages = 0;

const doNothing = (): void => {};

function flatten(routes: readonly TestRoute[]): TestRoute[] {
  return routes.flatMap((route) => [route, ...flatten(route.children)]);
}

function checkIds(ids: readonly string[], routes: readonly TestRoute[]): void {
  const known = ["root", ...routes.map(({ id }) => id)];
  const stray = ids.find((id) => !known.includes(id));
  if (stray === undefined) return;
  throw new Error(`renderPage(): no route is named "${stray}". There are: ${known.join(", ")}.`);
}

function sessionFunction(session: Options["session"]): SessionFunction {
  return typeof session === "function" ? () => session() : () => session;
}

async function leave(server: FakeServer): Promise<void> {
  app.router?.dispose();
  app.router = app.session = undefined;
  server.restore();
  history.replaceState(null, "", "/");
  await reloadSession({ reguard: doNothing });
}

/**
 * Renders a route into `document.body`, with its layouts and behind its guards, and waits until it shows. When the test
 * ends, `resetLayers` runs.
 */
export function renderPage<Name extends RouteName>(
  name: Name,
  ...options: OptionsArgument<Name>
): Promise<RenderedPage>;
export async function renderPage(name: string, given: object = {}): Promise<RenderedPage> {
  if (!testApp) throw new Error("renderPage() needs the app's routes. In vitest.config.ts, write plugins: [layers()].");
  if (typeof document === "undefined") {
    throw new Error('renderPage() needs a document. In vitest.config.ts, write test: { environment: "jsdom" }.');
  }
  resetAfterTest("renderPage");
  const options: Options = given;
  const { params, search, hash, actions = {}, loaders = {}, mutations = {}, allow = {} } = options;
  const { settings, routes } = testApp;
  const address = addressOf(name, params, { search, hash });
  const answers = { ...options.routes, ...("data" in options && { [name]: options.data }) };
  checkIds(Object.keys({ ...answers, ...actions, ...loaders }), flatten(routes));
  await closePages();

  const server = createFakeServer(testApp, { routes: answers, actions, loaders, mutations, allow });
  const stage = openStage(() => leave(server));
  configureApp({ ...settings, useVerdicts, session: sessionFunction(options.session) });
  await stage.whileOpen(reloadSession({ reguard: doNothing }));
  // A new visitor empties the cache. So does every page, or a test would depend on who came before it.
  resetQueryPubs();
  // A query may be shared, so what the test gives must be in place before any route asks.
  for (const route of flatten(routes).filter(({ id }) => Object.hasOwn(answers, id))) {
    await stage.whileOpen(route.load());
    server.answerQueries(route);
  }
  // Guards remember history entries by their keys, so no two pages may share one.
  history.pushState({ key: `test-${++pages}` }, "", settings.basename + address);
  const root = createRootRoute(options, routeObjects(routes, server));
  const router = (app.router = createBrowserRouter([root.route], { basename: settings.basename || "/" }));
  await stage.whileOpen(whenIdle(router));

  const after = async (work: () => unknown): Promise<void> => {
    await stage.act(work);
    await actUntilIdle(router, stage.act);
    server.throwIfUnanswered();
    root.check();
  };
  await after(() => stage.show(<RouterProvider router={router} />));
  return {
    container: stage.container,
    get address() {
      return inApp(router.state.location);
    },
    navigate: (to) => after(() => router.navigate(to as string)),
    setSession: (session) =>
      after(() => {
        app.session = sessionFunction(session);
        return reloadSession();
      }),
    settled: () => after(doNothing),
  };
}
