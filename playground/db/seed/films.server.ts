export const films = [
  {
    id: 1,
    title: "The Island That Left",
    year: 2311,
    settingId: "marrowsea",
    about: "A mapmaker comes home to open water, and hires the worst boat in port to go after her house.",
    cast: [1, 2, 4, 5, 9, 14],
  },
  {
    id: 2,
    title: "Ahead of the Dawn",
    year: 2314,
    settingId: "cinder",
    about: "The track is broken, the sun is an hour behind, and the only help in range is a ship full of oranges.",
    cast: [4, 5, 7, 11, 15],
  },
  {
    id: 3,
    title: "Overdue",
    year: 2318,
    settingId: "nocturne",
    about: "A librarian follows one book across six worlds. Everyone who borrowed it has changed the ending.",
    cast: [3, 5, 6, 10, 12, 13],
  },
  {
    id: 4,
    title: "The Second Column",
    year: 2323,
    settingId: "lastlight",
    about: "After ninety years a ship comes back from outside, and asks to sign the guest book.",
    cast: [1, 2, 5, 8, 9, 12],
  },
];

export const appearances = films.flatMap(({ id, cast }) => cast.map((personId) => ({ filmId: id, personId })));
