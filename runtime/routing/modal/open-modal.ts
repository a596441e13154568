// A modal route is an ordinary navigation, so its guards, loaders and actions need nothing of their own. Only what is
// rendered differs: the app goes on seeing the page that was open, and a dialog shows the router's. All of this lives
// in memory, which is why a reload gives the full page.
import type { MouseEvent } from "react";
import type { RouterState } from "react-router";
import type { RouterView } from "../../compat/router-state.tsx";
import { visitorListeners } from "../access/visitor.ts";
import { app, inApp, pathAndSearch } from "../app.ts";

/** A history entry that shows as a modal. */
export interface OpenModal {
  dialog: HTMLDialogElement;
  /** The link that opened it, which gets the focus back. */
  opener: HTMLElement;
  /** The route that it was opened at. It stays a modal at that route and below it. */
  match: RouterState["matches"][number];
  /** How many history entries lie between it and the page behind. */
  steps: number;
  /** The history entry of the page behind. */
  pageKey: string;
}

type Click = Pick<OpenModal, "dialog" | "opener"> & { address: string };

// Those of the mounted outlets.
const dialogs = /* @__PURE__ */ new Set<HTMLDialogElement>();

const byLocationKey = /* @__PURE__ */ new Map<string, OpenModal>();
let lastClick: Click | undefined;
// What is on the screen: the last page that was no modal, and the modal over it, if any.
let page: RouterView | undefined;
let shownModal: OpenModal | undefined;

function nearestDialog(link: HTMLElement): HTMLDialogElement | undefined {
  // One inside the open modal is about to go away with it.
  const usable = [...dialogs].filter((one) => one === shownModal?.dialog || !shownModal?.dialog.contains(one));
  for (let around: HTMLElement | null = link; around; around = around.parentElement) {
    const found = usable.find((dialog) => around.contains(dialog));
    if (found) return found;
  }
}

function noteClick(event: MouseEvent<HTMLAnchorElement>): void {
  const { currentTarget: link, button, metaKey, ctrlKey, shiftKey, altKey, defaultPrevented } = event;
  const isPlain = !(button || metaKey || ctrlKey || shiftKey || altKey || defaultPrevented);
  const dialog = isPlain ? nearestDialog(link) : undefined;
  lastClick = dialog && { dialog, opener: shownModal?.opener ?? link, address: pathAndSearch(link) };
}

const isSameMatch = (one: OpenModal["match"], other: OpenModal["match"] | undefined): boolean =>
  one.route.id === other?.route.id && one.pathname === other.pathname;

/** How many of the router's matches, from the root down, are on the screen as part of the page behind. */
export function sharedDepth({ matches }: RouterState): number {
  const differs = matches.findIndex((match, index) => !isSameMatch(match, page?.state.matches[index]));
  return differs < 0 ? matches.length - 1 : differs;
}

// A new history entry is a modal if a modal link led to it, or if it comes from inside the open modal's own route.
function newModal({ location, matches, historyAction }: RouterState): OpenModal | undefined {
  if (historyAction === "POP" || !page) return;
  const steps = (shownModal?.steps ?? 0) + Number(historyAction === "PUSH");
  if (lastClick?.address === pathAndSearch(location)) {
    return { ...lastClick, match: matches.at(-1)!, steps, pageKey: page.state.location.key };
  }
  const isBackAtPage = pathAndSearch(location) === pathAndSearch(page.state.location);
  const staysInside = shownModal && !isBackAtPage && matches.some((match) => isSameMatch(match, shownModal!.match));
  return staysInside ? { ...shownModal!, steps } : undefined;
}

/** The modal that this state of the router shows, if it is one. */
export function modalAt(state: RouterState): OpenModal | undefined {
  const { key } = state.location;
  if (key === page?.state.location.key) return;
  const modal = byLocationKey.get(key) ?? newModal(state);
  if (!modal || modal.pageKey !== page?.state.location.key || !dialogs.has(modal.dialog)) return;
  byLocationKey.set(key, modal);
  // An error that a shared layout shows has no place in the dialog.
  const failsAbove = state.matches.slice(0, sharedDepth(state)).some(({ route }) => state.errors?.[route.id]);
  return failsAbove ? undefined : modal;
}

function pageBehind(view: RouterView): RouterView | undefined {
  const { state } = view;
  if (!page) return;
  if (!modalAt(state)) {
    // A form that redirects to the page behind it closes the modal, and that page should not jump.
    const returns = shownModal && pathAndSearch(state.location) === pathAndSearch(page.state.location);
    return returns ? { ...view, state: { ...state, preventScrollReset: true } } : undefined;
  }
  const sharedIds = state.matches.slice(0, sharedDepth(state)).map(({ route }) => route.id);
  const loaderData = { ...page.state.loaderData };
  for (const id of sharedIds) if (id in state.loaderData) loaderData[id] = state.loaderData[id];
  const { navigation, revalidation, fetchers, blockers } = state;
  const matches = [...page.state.matches];
  return { ...page, state: { ...page.state, matches, loaderData, navigation, revalidation, fetchers, blockers } };
}

/** Notes what React has put on the screen: the router's view, as a page or as a modal. */
export function noteShown(view: RouterView): void {
  shownModal = modalAt(view.state);
  if (view.state.navigation.state === "idle") lastClick = undefined;
  if (!shownModal) page = view;
}

/** Goes back to the page behind a modal. */
export function closeModal({ steps }: OpenModal): void {
  if (steps) void app.router?.navigate(-steps);
  else if (page) void app.router?.navigate(inApp(page.state.location), { replace: true, preventScrollReset: true });
}

// The page behind is no longer guarded, so it must not outlast its visitor.
function forgetPageOf(previous: object | null): void {
  if (previous && shownModal) page = undefined;
}

/** Lets links open modals in this dialog, until the returned function is called. */
export function offerDialog(dialog: HTMLDialogElement): () => void {
  app.modals ??= { noteClick, pageBehind };
  visitorListeners.add(forgetPageOf);
  dialogs.add(dialog);
  return () => {
    dialogs.delete(dialog);
    if (shownModal?.dialog === dialog) shownModal = undefined;
  };
}
