/** What private responses say to caches. */
export const NO_STORE = "private, no-store";
