import { planets } from "./planets.server.ts";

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

export const signals = Array.from({ length: 200 }, (_, index) => index + 1).map((id) => ({
  id,
  text: `${reports[id % reports.length]} ${requests[id % requests.length]}`,
  fromId: planets[(id * 5) % planets.length]!.id,
}));
