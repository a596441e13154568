/** The panel's styles. Sizes are in pixels, since a `rem` would follow the app. */
export const STYLES = `
  * { box-sizing: border-box; }
  .panel {
    --back: light-dark(#ffffff, #171b24); --raised: light-dark(#f3f5f9, #212734); --line: light-dark(#d5dae4, #363f52);
    --text: light-dark(#1b2130, #e6eaf2); --faint: light-dark(#566074, #a3adc2); --accent: light-dark(#1c57c9, #9cc2ff);
    position: fixed; right: 6px; bottom: 38px; z-index: 2147483647; display: flex; flex-direction: column;
    width: min(520px, 100vw - 12px); height: min(480px, 100dvh - 44px); overflow: hidden; outline: none;
    color-scheme: light dark; color: var(--text); background: var(--back); font: 13px/1.5 system-ui, sans-serif;
    border: 1px solid var(--line); border-radius: 10px; box-shadow: 0 8px 32px #0004; overflow-wrap: anywhere;
  }
  :focus-visible { outline: 2px solid var(--accent); outline-offset: -2px; }
  button, input {
    min-width: 26px; min-height: 26px; padding: 0 8px; font: inherit; color: inherit; background: var(--back);
    border: 1px solid var(--line); border-radius: 6px;
  }
  button { flex: none; cursor: pointer; }
  button:hover { border-color: var(--accent); }
  ::placeholder { color: var(--faint); }

  .bar { display: flex; align-items: center; gap: 6px; padding: 0 8px 0 4px; }
  .bar { background: var(--raised); border-bottom: 1px solid var(--line); }
  .bar input { flex: 1; width: 0; max-width: 170px; margin-left: auto; }
  [role="tablist"] { display: flex; }
  [role="tab"] {
    height: 38px; padding: 2px 11px 0; font-weight: 600; color: var(--faint); background: none;
    border: 0; border-bottom: 2px solid transparent; border-radius: 0;
  }
  [role="tab"][aria-selected="true"] { color: var(--accent); border-color: var(--accent); }
  [role="tabpanel"] { flex: 1; padding: 2px 12px 12px; overflow: auto; overscroll-behavior: contain; }

  h2 { margin: 12px 0 4px; font-size: 11px; letter-spacing: 0.05em; text-transform: uppercase; color: var(--faint); }
  p { margin: 4px 0; }
  ul, ol { margin: 0; padding: 0; list-style: none; }
  b { font-weight: 600; }
  code, .code { font: 12px/1.6 ui-monospace, Menlo, Consolas, monospace; }
  .faint { color: var(--faint); }
  .label { color: var(--accent); }
  .row { display: flex; flex-wrap: wrap; align-items: center; gap: 2px 6px; min-height: 26px; }
  .grow { flex: 1 1 90px; }
  .card { margin-top: 8px; padding: 6px 8px; border: 1px solid var(--line); border-radius: 8px; }
  .row:has(h2) { margin-top: 10px; }
  .row h2 { margin: 0; }
  .chip { padding: 0 7px; font-size: 11px; line-height: 18px; border-radius: 9px; background: var(--raised); }
  .good { color: light-dark(#11603a, #8fe3b4); background: light-dark(#dff5e8, #173527); }
  .wait { color: light-dark(#704b00, #f5d28a); background: light-dark(#fdf0cf, #3b2f12); }
  .bad { color: light-dark(#a11c2b, #ffb0b8); background: light-dark(#fde6e8, #451d24); }
  .refusal { padding: 6px 10px; background: var(--raised); border-left: 3px solid #d6455a; border-radius: 4px; }

  .tree .row { padding: 3px 6px; border-radius: 6px; }
  .tree .tree, .fields { margin-left: 5px; padding-left: 8px; border-left: 1px solid var(--line); }
  [aria-current] { background: var(--raised); }
  [aria-current] b { color: var(--accent); }
  summary, .leaf { padding-block: 2.5px; }
  summary { cursor: pointer; }
  .leaf { padding-left: 13px; }
  .text { white-space: pre-wrap; }`;
