import { knownSession, reloadSession } from "./visitor.ts";

/**
 * The back/forward cache brings a page back as it was left, although its visitor may have signed out since. So such a
 * page stays hidden until the session is known again. Returns a function that stops this.
 */
export function guardRestoredPages(): () => void {
  const { style } = document.documentElement;
  const hide = ({ persisted }: PageTransitionEvent): void => {
    if (persisted && knownSession()) style.visibility = "hidden";
  };
  const confirm = ({ persisted }: PageTransitionEvent): void => {
    if (!persisted) return;
    reloadSession().then(
      // By the next frame React has taken the previous visitor's page away.
      () => requestAnimationFrame(() => style.removeProperty("visibility")),
      () => knownSession() && location.reload(),
    );
  };
  addEventListener("pagehide", hide);
  addEventListener("pageshow", confirm);
  return () => {
    removeEventListener("pagehide", hide);
    removeEventListener("pageshow", confirm);
  };
}
