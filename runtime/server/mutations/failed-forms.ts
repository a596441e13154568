import type { FailedForm } from "../../wire/format.ts";

/** The form that a page is rendered to show again, by the context of the request that renders it. */
export const failedForms = /* @__PURE__ */ new WeakMap<object, FailedForm>();
