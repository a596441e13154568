import { peekData } from "../pages/head.ts";
import { addressFor, trailOf, useFullMatches } from "./nav.ts";
import { isOurLoaderData } from "../pages/loader-data.ts";
import { routes } from "../pages/route.ts";
import { admits } from "../access/rules.ts";
import { useSession } from "../access/session.ts";
import { useAllowed } from "./use-allowed.ts";

/** One step of the way to the current page. */
export interface Breadcrumb {
  name: string;
  label: string;
  /** Its address, ready for `Link`. A heading has none. */
  to: string | undefined;
  /** True for the last step. */
  current: boolean;
}

function fill(template: string, data: unknown): string | undefined {
  let complete = true;
  const label = template.replace(/\{([^{}]+)\}/g, (_, path: string) => {
    const value = path.split(".").reduce((value, key) => (value as Record<string, unknown> | undefined)?.[key], data);
    complete &&= value != null;
    return String(value);
  });
  return complete ? label : undefined;
}

/** The way to the current page, from the config's `nav`. A `crumb` template takes its label from the page's data. */
export function useBreadcrumbs(): Breadcrumb[] {
  const roles = useSession()?.roles;
  const matches = useFullMatches();
  const params = matches.at(-1)?.params ?? {};
  const admitted = trailOf(matches).filter(({ access }) => admits(access, roles));
  const allowed = useAllowed(admitted.map((record) => ({ record, params })));
  const trail = admitted.filter((_, index) => allowed[index]);
  return trail.map((record) => {
    const { name, nav } = record;
    const route = routes.get(name);
    const loaded = matches.find(({ id }) => id === name)?.loaderData;
    const found = nav.crumb && route && isOurLoaderData(loaded) ? peekData(route, loaded) : undefined;
    const label = (nav.crumb && fill(nav.crumb, found?.data)) ?? nav.label;
    return { name, label, to: addressFor(record, params), current: record === trail.at(-1) };
  });
}
