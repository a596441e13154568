/** Gives `host` a shadow root with these styles. Adopted styles need no exception in a content security policy. */
export function styledRoot(host: Element, mode: ShadowRootMode, css: string): ShadowRoot {
  const root = host.attachShadow({ mode });
  const sheet = new CSSStyleSheet();
  // In a shadow root, `!important` outranks whatever the page says about the host.
  sheet.replaceSync(`:host { all: initial !important; display: contents !important; }
    @media print { :host { display: none !important; } }
    ${css}`);
  root.adoptedStyleSheets = [sheet];
  return root;
}

/** Adds a host beside the body, where the app's layout and its selectors, such as `:last-child`, do not meet it. */
export function attach(host: Element): void {
  if (!host.isConnected) document.documentElement.append(host);
}
