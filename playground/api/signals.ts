import type { Route } from "./+types/signals";
import { planets } from "./data/planets.server.ts";
import type { SignalPage } from "./types.ts";

const PAGE = 20;
const TOTAL = 200;

const reports = [
  "Arrived safely, luggage still in orbit.",
  "Comet sighted off the port bow.",
  "Found one spanner, travelling at speed.",
  "Docking delayed by a parade.",
  "The robot has learned to whistle.",
  "Took a wrong turn at the second moon.",
  "Cargo has started to sprout.",
  "Aurora overhead since Tuesday.",
  "Gravity restored on most decks.",
  "Overtaken by our own echo.",
  "The cat is outside again, in its suit.",
  "All quiet, which worries the engineer.",
  "Traded the spare anchor for lemons.",
];
const requests = [
  "Please advise.",
  "Send tea.",
  "Spirits are high.",
  "Do not wait up.",
  "Nobody is to blame.",
  "More when we know it.",
  "Tell the harbour master nothing.",
];

export function loader({ url }: Route.LoaderArgs) {
  const after = Number(url.searchParams.get("after"));
  if (!Number.isInteger(after) || after < 0) return new Response('"after" must be a count.', { status: 400 });
  const ids = Array.from({ length: Math.min(PAGE, TOTAL - after) }, (_, index) => TOTAL - after - index);
  return Response.json({
    signals: ids.map((id) => ({
      id,
      text: `${reports[id % reports.length]} ${requests[id % requests.length]}`,
      from: planets[(id * 5) % planets.length]!,
    })),
    next: after + PAGE < TOTAL ? after + PAGE : null,
  } satisfies SignalPage);
}
