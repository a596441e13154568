import type { AppSettings } from "../routing/app.ts";

/** One route of the config. */
export interface TestRoute {
  id: string;
  path?: string;
  index?: boolean;
  caseSensitive?: boolean;
  /** False for a plain React Router entry. */
  isNamed: boolean;
  /** Whether the config gives it an `action`. */
  hasAction: boolean;
  /** How many guards stand at and above it. */
  guards: number;
  /** Imports its module. That of a named route has no server half. */
  load: () => Promise<object>;
  children: TestRoute[];
}

/** What tests need of the app's config. */
export interface TestApp {
  settings: Pick<AppSettings, "basename" | "api">;
  routes: TestRoute[];
}

/** The Vite plugin puts the app's own in this module's place. */
export const testApp: TestApp | undefined = undefined;
