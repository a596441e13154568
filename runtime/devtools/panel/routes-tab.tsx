import { Fragment, type ReactNode } from "react";
import { app } from "../../routing/app.ts";
import { admits } from "../../routing/access/rules.ts";
import { useSession } from "../../routing/access/session.ts";
import type { MutationInfo, RouteInfo, RulesInfo } from "../protocol.ts";
import { record, subscribeToRecord } from "../record.ts";
import { anyOf, Refusals } from "./refusals.tsx";
import { useServerReport } from "./server-report.ts";
import { type TabProps, useLive } from "./tab.ts";

const subscribeToRouter = (listener: () => void): (() => void) => app.router?.subscribe(listener) ?? (() => {});

// React Router names a plain entry that has no id after its file.
const idOf = ({ name, plain }: RouteInfo): string => (plain ? name.replace(/^\.\/|\.\w+$/g, "") : name);

function filtered(routes: readonly RouteInfo[], fits: TabProps["fits"]): RouteInfo[] {
  return routes.flatMap((route) => {
    const children = filtered(route.children, fits);
    const words = [route, ...route.mutations].flatMap(({ name, roles, allow }) => [name, ...roles.flat(), ...allow]);
    return children.length || fits(route.address, ...words) ? { ...route, children } : [];
  });
}

/** The visitor's roles, or nothing for a guest. */
type Held = readonly string[] | undefined;

// What an `allow` says depends on the record, so the panel only names it.
function RuleChips({ rules: { roles, signedIn, allow }, held }: { rules: RulesInfo; held: Held }): ReactNode {
  const isMet = admits([{ signedIn }, ...roles.map((list) => ({ roles: list }))], held);
  return (
    <>
      {signedIn && (
        <span className={isMet ? "chip good" : "chip bad"}>
          {isMet ? "has" : "needs"} {roles.map(anyOf).join(", and ") || "a session"}
        </span>
      )}
      {allow.map((reference, index) => (
        <Fragment key={index}>
          {" "}
          <span className="chip wait" title={reference}>
            allow: {reference.split("#").at(-1)}
          </span>
        </Fragment>
      ))}
    </>
  );
}

function MutationList({ mutations, held }: { mutations: readonly MutationInfo[]; held: Held }): ReactNode {
  return (
    <ul className="tree">
      {mutations.map((mutation) => (
        <li key={mutation.name} className="row">
          <b>{mutation.name}</b> <span className="faint grow">mutation</span>{" "}
          {mutation.openToGuests ? (
            <span className="chip">open to guests</span>
          ) : (
            <RuleChips rules={mutation} held={held} />
          )}
        </li>
      ))}
    </ul>
  );
}

function RouteList({ routes, held }: { routes: readonly RouteInfo[]; held: Held }): ReactNode {
  const open = new Set(app.router?.state.matches.map(({ route }) => route.id));
  return (
    <ul className="tree">
      {routes.map((route, index) => {
        const { name, address, fallback, mutations, children } = route;
        return (
          <li key={index}>
            <div className="row" aria-current={open.has(name) || open.has(idOf(route)) || undefined}>
              <b>{name}</b> <code className="faint grow">{address}</code>{" "}
              {fallback && (
                <span className="faint">fallback: {typeof fallback === "string" ? fallback : fallback.name} </span>
              )}
              <RuleChips rules={route} held={held} />
            </div>
            {mutations.length > 0 && <MutationList mutations={mutations} held={held} />}
            {children.length > 0 && <RouteList routes={children} held={held} />}
          </li>
        );
      })}
    </ul>
  );
}

/** The visitor, the last refusals, and the route tree. */
export function RoutesTab({ fits }: TabProps): ReactNode {
  useLive(subscribeToRecord);
  useLive(subscribeToRouter);
  const session = useSession();
  const report = useServerReport();
  const routes = report && filtered(report.routes, fits);
  return (
    <>
      <h2>Visitor</h2>
      <p>
        {!session ? "A guest." : `Signed in${session.id === undefined ? "" : ` as ${session.id}`}, `}
        {session && (session.roles.length ? `with ${session.roles.join(", ")}.` : "with no roles.")}
      </p>
      <Refusals refusals={[...record.refusals, ...(report?.refusals ?? [])].sort((a, b) => b.at - a.at)} />
      <h2>Route tree</h2>
      {routes?.length ? (
        <RouteList routes={routes} held={session?.roles} />
      ) : (
        <p className="faint">{routes ? "No route matches." : "Waiting for the dev server."}</p>
      )}
    </>
  );
}
