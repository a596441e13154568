import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { RouterContextProvider } from "react-router";
import type { Session } from "../access/session-types.ts";
import type { LinkParams, RouteName, RouteParams, Routes } from "../route-types.ts";

/** The app's mutations by name, each `{ route, definition, signedIn? }`. Generated modules add themselves here. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- filled by declaration merging
export interface Mutations {}

/** The name of one of the app's mutations: `route.key`. */
export type MutationName = keyof Mutations & string;

/** What `serverMutation` gives. */
export interface ServerMutation<Params, Input, Result> {
  readonly input: StandardSchemaV1<Input, unknown> | undefined;
  readonly run: (params: Params, input: never) => Result;
  readonly invalidates?: readonly string[] | ((payload: never, params: never, input: never) => readonly string[]);
  readonly maxBytes?: number;
}

/** A plain function or a `serverMutation` that can be called with these params. */
export type MutationTaking<Params> = ((params: Params) => unknown) | ServerMutation<Params, unknown, unknown>;

/** What the browser gets of a mutation's result: the value inside `data()`, and nothing for a redirect. */
export type PayloadOf<Result> = Result extends Response
  ? undefined
  : Result extends { type: string; data: infer Data; init: ResponseInit | null }
    ? Data
    : Result;

type Definition<Name extends MutationName> = Mutations[Name] extends { definition: infer Found } ? Found : never;

/** The route that a mutation belongs to. */
export type MutationRoute<Name extends MutationName> = Mutations[Name] extends { route: infer Route extends RouteName }
  ? Route
  : never;

/** The params that say which record a mutation is for. */
export type MutationParams<Name extends MutationName> = LinkParams<MutationRoute<Name>>;

/** What a mutation takes, as its schema's input. A plain function takes nothing. */
export type MutationInput<Name extends MutationName> =
  Definition<Name> extends ServerMutation<never, infer Input, unknown> ? Input : void;

/** What a mutation gives. */
export type MutationPayload<Name extends MutationName> =
  Definition<Name> extends ((params: never) => infer Result) | ServerMutation<never, unknown, infer Result>
    ? PayloadOf<Awaited<Result>>
    : never;

/** The input among a function's arguments, which may be left out if the schema allows that. */
export type InputArgument<Name extends MutationName> =
  undefined extends MutationInput<Name>
    ? [input?: MutationInput<Name> | FormData]
    : [input: MutationInput<Name> | FormData];

type SessionAt<Entry> = Entry extends { signedIn: true } ? Session : Session | null;

interface AllowArgsWith<Params, Visitor> {
  params: Params;
  session: Visitor;
  request: Request;
  context: Readonly<RouterContextProvider>;
}

// The condition makes TypeScript compare what two names stand for, and not the names. So one function can serve both.
/** What an `allow` function is called with, for a route or a mutation. `session` is null where guests get this far. */
export type AllowArgs<Name extends RouteName | MutationName> = Name extends unknown
  ? AllowArgsWith<
      RouteParams<Name extends MutationName ? MutationRoute<Name> : Name & RouteName>,
      SessionAt<Name extends MutationName ? Mutations[Name] : Name extends keyof Routes ? Routes[Name] : unknown>
    >
  : never;
