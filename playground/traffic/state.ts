import { createAction, createPub } from "react-layers";

const ports = ["Cinder", "Kiln", "Saffra", "Marrowsea", "Verdigris", "Halcyon", "Thistle", "Ochre", "Rime"];
const moods = ["Patient", "Reckless", "Golden", "Distant", "Modest", "Second", "Restless", "Lucky", "Quiet"];
const things = ["Heron", "Kettle", "Comet", "Promise", "Anvil", "Moth", "Compass", "Biscuit", "Lantern", "Otter"];

export interface Flight {
  id: number;
  ship: string;
  from: string;
  to: string;
  percent: number;
}

const roll = (sides: number) => Math.floor(Math.random() * sides);
const pick = <Item>(items: Item[]) => items[roll(items.length)]!;
const portAfter = (from: string) => pick(ports.filter((port) => port !== from));

function launch(id: number): Flight {
  const from = pick(ports);
  return { id, ship: `${pick(moods)} ${pick(things)}`, from, to: portAfter(from), percent: roll(100) };
}

export const traffic = createPub({
  paused: matchMedia("(prefers-reduced-motion: reduce)").matches,
  arrivals: 0,
  updates: 0,
  flights: Array.from({ length: 10_000 }, (_, index) => launch(index + 1)),
});

/** Moves some ships on. There is no reducer and no copying: these writes are all that the board needs. */
export const tick = createAction("tick", () => {
  for (let count = 0; count < 250; count++) {
    const flight = pick(traffic.flights);
    flight.percent += 1 + roll(12);
    traffic.updates++;
    if (flight.percent < 100) continue;
    Object.assign(flight, { from: flight.to, to: portAfter(flight.to), percent: 0 });
    traffic.arrivals++;
  }
});
