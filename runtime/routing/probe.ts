// The dev server puts runtime/devtools/probe.ts in this module's place. Anywhere else, bundlers drop these calls.
import type { GuardRule } from "./access/rules.ts";

/** A guard refuses a visitor who holds these roles, or a guest. Without an `address` to go to, they get a 403. */
export function noteRefusal(rule: GuardRule, url: URL, held?: readonly string[], address?: string): void;
export function noteRefusal(): void {}

/** React has taken over the page. */
export function noteHydration(): void {}
