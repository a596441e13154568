import type { CodeKey, MutationNode, RouteNode, RouteTree } from "../../runtime/routing/config/types.ts";

/** One export of one of the app's files. */
export interface Code {
  /** As the config has it. */
  reference: string;
  /** Absolute, with forward slashes. */
  file: string;
  name: string;
  serverOnly: boolean;
  /** Its key in a map of queries. */
  key?: string;
}

/** A mutation, with its references resolved. */
export interface MutationModel {
  node: MutationNode;
  run: Code;
  allow?: Code;
}

/** A named route, with its references resolved. */
export interface RouteModel {
  node: RouteNode;
  /** Most keys have one item at most. `pending` and `error` may be inherited. */
  code: Record<CodeKey, Code[]>;
  mutations: MutationModel[];
  /** Which of `meta`, `links` and `handle` the page's file exports. */
  pageExports: string[];
  /** Whether a server or the build runs its loader. */
  loadsOnServer: boolean;
}

/** What React Router's config says, as far as it matters here. */
export interface Mode {
  /** Absolute, with forward slashes. */
  appDirectory: string;
  /** Without a closing slash. */
  basename: string;
  ssr: boolean;
  /** The addresses that the app asks to have prerendered. */
  prerender: readonly string[];
  /** The list is every static address, so a private one in it is no mistake. */
  prerenderAll: boolean;
  /** Each export of a route module must be able to go into a chunk of its own. */
  mustSplit: boolean;
  slashAwareData: boolean;
}

/** All that the writers and the Vite plugin need to know. */
export interface Model {
  tree: RouteTree;
  mode: Mode;
  routes: RouteModel[];
  /** The file of each plain entry. */
  plainFiles: Map<RouteNode, string>;
  session?: Code;
  apiHandler?: Code;
  bus?: Code;
  /** The addresses to prerender. */
  prerender: string[];
  /** The files whose exports it depends on. */
  sources: Set<string>;
  /** With any, the rest is incomplete. */
  problems: string[];
}
