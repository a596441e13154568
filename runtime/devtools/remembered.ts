const KEY = "react-layers:devtools";

/** The tab of the panel that was open before the last reload, if it was open. */
export function rememberedTab(): string | null {
  try {
    return sessionStorage.getItem(KEY);
  } catch {
    return null;
  }
}

/** Notes the open tab, or that the panel is closed. */
export function rememberTab(tab: string | null): void {
  try {
    if (tab) sessionStorage.setItem(KEY, tab);
    else sessionStorage.removeItem(KEY);
  } catch {
    // Where storage is refused, the panel just starts closed.
  }
}
