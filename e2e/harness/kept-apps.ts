import { createApp, type App } from "./app.ts";
import type { AppSource } from "./copy.ts";

/** How to make an app that several tests use. Its identity is what they share. */
export interface Recipe<Started> {
  source: AppSource;
  start(app: App): Promise<Started>;
}

/** The apps that a worker keeps running between tests. */
export interface KeptApps {
  /** The recipe's app, which is copied and started if it is not running. */
  get<Started>(recipe: Recipe<Started>): Promise<{ app: App; started: Started }>;
  dispose(): Promise<void>;
}

// Enough for spec files that take turns with one app in each of its modes.
const MAX_KEPT = 4;

/** A worker fixture for each app would make Playwright start a new worker, and a new browser, for each. */
export function keepApps(): KeptApps {
  const kept = new Map<object, { app: App; started: Promise<unknown> }>();
  return {
    async get<Started>(recipe: Recipe<Started>) {
      let own = kept.get(recipe);
      if (!own) {
        const app = await createApp(recipe.source);
        own = { app, started: recipe.start(app) };
      }
      kept.delete(recipe);
      kept.set(recipe, own);
      const started = (await own.started) as Started;
      for (const [oldest, { app }] of [...kept].slice(0, -MAX_KEPT)) {
        kept.delete(oldest);
        await app.dispose();
      }
      return { app: own.app, started };
    },
    async dispose() {
      await Promise.all([...kept.values()].map(({ app }) => app.dispose()));
    },
  };
}
