import type * as tables from "../schema.server.ts";

// prettier-ignore
export const planets: (typeof tables.planets.$inferInsert)[] = [
  {
    id: "cinder", name: "Cinder", climate: "ember", hues: [8, 42],
    distance: 2, radiusKm: 2900, dayHours: 910, gravity: 0.4,
    tagline: "Bring thick soles.",
    about: "The only town runs on rails and keeps just ahead of the sunrise. It has been late once.",
    moons: [],
  },
  {
    id: "kiln", name: "Kiln", climate: "ember", hues: [335, 24],
    distance: 4, radiusKm: 5100, dayHours: 61, gravity: 0.8,
    tagline: "Where every window in the system is made.",
    about: "Its volcanoes pour clear glass. Crews cut it from the slopes at dusk, while it is still soft.",
    moons: [{ name: "Bead", note: "Thrown up by one eruption, and never came down." }],
  },
  {
    id: "saffra", name: "Saffra", climate: "desert", hues: [26, 44],
    distance: 6, radiusKm: 6000, dayHours: 31, gravity: 0.9,
    tagline: "The dunes hum in B flat.",
    about: "Caravans steer by ear, since each dune has a note of its own. Maps are sold as sheet music.",
    moons: [
      { name: "Sharp", note: "Rises a little early." },
      { name: "Flat", note: "Rises a little late." },
    ],
  },
  {
    id: "marrowsea", name: "Marrowsea", climate: "ocean", hues: [205, 140],
    distance: 8, radiusKm: 6800, dayHours: 26, gravity: 1,
    tagline: "Nine thousand islands, most of them moving.",
    about: "The islands are rafts of living reef that drift with the seasons. An address here includes a date.",
    moons: [
      { name: "Tug", note: "Raises a tide of forty metres." },
      { name: "Dinghy", note: "Follows Tug at a polite distance." },
    ],
  },
  {
    id: "verdigris", name: "Verdigris", climate: "forest", hues: [172, 96],
    distance: 9, radiusKm: 5900, dayHours: 22, gravity: 0.7,
    tagline: "One tree, pole to pole.",
    about: "People live in the canopy, three kilometres up. The ground is widely believed to exist.",
    moons: [{ name: "Acorn", note: "Has lately begun to turn green." }],
  },
  {
    id: "halcyon", name: "Halcyon", climate: "ocean", hues: [188, 48],
    distance: 11, radiusKm: 7200, dayHours: 38, gravity: 1.1,
    tagline: "No wind since records began.",
    about: "The sea is so still that astronomers use it as a mirror. Swimming needs a permit.",
    moons: [{ name: "Echo", note: "Usually seen twice." }],
  },
  {
    id: "thistle", name: "Thistle", climate: "forest", hues: [262, 312],
    distance: 13, radiusKm: 5500, dayHours: 19, gravity: 0.9,
    tagline: "The woods glow after dark.",
    about: "Its violet forests store the daylight and give it back all night. The chief import is curtains.",
    moons: [{ name: "Burr", note: "Was only passing, and stuck." }],
  },
  {
    id: "ochre", name: "Ochre", climate: "desert", hues: [10, 28],
    distance: 16, radiusKm: 3600, dayHours: 25, gravity: 0.4,
    tagline: "A library in every canyon.",
    about: "Nothing rots in this air, so the other worlds send their books here. Loans run for a century.",
    moons: [{ name: "Footnote", note: "Small, low and easily missed." }],
  },
  {
    id: "bellwether", name: "Bellwether", climate: "gas", hues: [22, 46], ringed: true,
    distance: 41, radiusKm: 66000, dayHours: 10, gravity: 2.3,
    tagline: "Cities under balloons, rings overhead.",
    about: "The capital floats in a storm that has blown for six hundred years, and holds its elections in the eye.",
    moons: [
      { name: "Shepherd", note: "Keeps the outer ring in line." },
      { name: "Collie", note: "Does the actual work." },
      { name: "Stray", note: "Orbits the wrong way round." },
    ],
  },
  {
    id: "nocturne", name: "Nocturne", climate: "gas", hues: [244, 205], ringed: true,
    distance: 77, radiusKm: 31000, dayHours: 16, gravity: 1.2,
    tagline: "It rains diamonds, far out of reach.",
    about: "Prospectors lower nets from the rings on very long lines. So far the fortunes have been made in rope.",
    moons: [{ name: "Lullaby", note: "Rocks gently on its axis." }],
  },
  {
    id: "rime", name: "Rime", climate: "ice", hues: [208, 190],
    distance: 130, radiusKm: 4200, dayHours: 52, gravity: 0.5,
    tagline: "Warm seas under a cold roof.",
    about: "Villages hang from the underside of the ice, with their lamps pointing down to draw the fish.",
    moons: [{ name: "Mitten", note: "One of a pair. The other is lost." }],
  },
  {
    id: "lastlight", name: "Lastlight", climate: "ice", hues: [250, 280],
    distance: 310, radiusKm: 1500, dayHours: 150, gravity: 0.1,
    tagline: "A lighthouse, a keeper and a very long view.",
    about: "Every ship that leaves the system signs the guest book here. A second column is kept for coming back.",
    moons: [],
  },
];

export const ports = Object.entries({
  cinder: ["Dawnchaser Halt", "Siding Nine"],
  kiln: ["Glassblowers' Quay", "Cooling Yard"],
  saffra: ["Middle C", "Caravan Rest"],
  marrowsea: ["Port Somewhere", "Driftwood Harbour"],
  verdigris: ["Topmost Branch", "Fork Landing"],
  halcyon: ["Mirror Pier", "Whisper Bay"],
  thistle: ["Nightlight Grove", "Curtain Market"],
  ochre: ["Returns Desk", "Index Canyon"],
  bellwether: ["Eye of the Storm", "Ballast Moorings"],
  nocturne: ["Rope's End", "Ringside"],
  rime: ["Underside", "Lamplighters' Hatch"],
  lastlight: ["Keeper's Jetty"],
}).flatMap(([planetId, names]) => names.map((name) => ({ name, planetId })));
