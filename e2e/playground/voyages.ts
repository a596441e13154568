import type { Page } from "@playwright/test";
import { items } from "./playground.ts";

/** A seeded voyage. "user" is its captain, "admin" is in its crew, and "ilsa" is not. */
export const LONG_WAY = "/voyages/long-way";

/** Its stops, in the order of their seeded votes. */
export const SEEDED_STOPS = ["Eye of the Storm", "Nightlight Grove", "Port Somewhere", "Glassblowers' Quay"];

export const stops = (page: Page) => items(page, "Stops").locator("strong");
export const crew = (page: Page) => items(page, "Crew").locator("strong");
export const button = (page: Page, name: string) => page.getByRole("button", { name });
export const vote = (page: Page, port: string) => button(page, `for ${port}`);
