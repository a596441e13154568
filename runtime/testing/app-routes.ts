import type { GuardRule } from "../routing/access/rules.ts";
import type { AppSettings } from "../routing/app.ts";
import type { TableRoute } from "../routing/remote/route-table.ts";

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
  /** The routes at and above it that have `allow`. */
  allowedBy: string[];
  /** Imports its module. That of a named route has no server half. */
  load: () => Promise<object>;
  children: TestRoute[];
}

/** One of the rules that the server would check. */
export interface TestRule extends GuardRule {
  /** The route or the mutation that has it. */
  name: string;
}

/** What tests need of the app's config. */
export interface TestApp {
  settings: Pick<AppSettings, "basename" | "api">;
  routes: TestRoute[];
  /** Empty unless the browser can call on the server. */
  table: TableRoute[];
  /** The rules of each mutation, and of each route that the browser can call on, outermost first. */
  rules: Record<string, TestRule[]>;
}

/** The Vite plugin puts the app's own in this module's place. */
export const testApp: TestApp | undefined = undefined;
