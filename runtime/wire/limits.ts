/** The most entries that one request may ask for. The browser splits a larger batch, and the server refuses it. */
export const MAX_CALLS = 64;

/** The most characters that a batch's calls take in an address. Proxies refuse a request line of about 8,000. */
export const MAX_BATCH_LENGTH = 6_000;
