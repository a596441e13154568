import { answerEndpoint } from "./endpoint.ts";
import { settingsOf, type SnapshotOptions } from "./options.ts";
import { CAPTURE_AGENT, pagePath } from "./protocol.ts";
import { storedPageResponse, varyByAgent } from "./responses.ts";
import { createStore } from "./store.ts";

/**
 * A fetch handler that stands in front of an SPA's static files. It takes pages from `react-layers snapshot` and
 * serves them to crawlers; every other request goes to `next`.
 */
export function createSnapshotHandler<Rest extends unknown[] = []>(
  options: SnapshotOptions<Rest>,
): (request: Request, ...rest: Rest) => Promise<Response> {
  const settings = settingsOf(options);
  const { next, endpoint, isCrawler, onError } = settings;
  const store = createStore(settings);
  return async (request, ...rest) => {
    const url = new URL(request.url);
    if (url.pathname === endpoint) return answerEndpoint(request, url, store, settings);
    if (request.method !== "GET" && request.method !== "HEAD") return next(request, ...rest);
    const agent = request.headers.get("User-Agent") ?? "";
    if (!agent.endsWith(CAPTURE_AGENT) && isCrawler(agent)) {
      // A store that is down must not take the site with it.
      const record = await store.read(pagePath(url)).catch((error: unknown) => void onError(error));
      if (record) return storedPageResponse(request, record);
    }
    return varyByAgent(await next(request, ...rest), url.pathname);
  };
}
