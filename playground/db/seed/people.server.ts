const rows: [name: string, job: string, homeworld: string, about: string][] = [
  ["Ilsa Varrow", "Cartographer", "marrowsea", "Charted all nine thousand islands, and begins again each spring."],
  ["Tobren Oake", "Pilot", "verdigris", "Can land on any branch. Has never been shown how to land on ground."],
  ["Nima Solari", "Dune tuner", "saffra", "Moves sand by the spoonful until a caravan route is back in key."],
  ["Captain Odile Frey", "Smuggler", "bellwether", "Runs fresh fruit past the blockade, under a false floor of gold."],
  ["Pell", "Ship's robot", "", "Assembled in transit from spare parts, and asks now and then whose they were."],
  ["Yarrow Quist", "Librarian", "ochre", "Has crossed the system twice in pursuit of one overdue book."],
  ["Sunniva Brandt", "Engine driver", "cinder", "Keeps a whole town ahead of the dawn, and would like to see one."],
  ["Emeric Dunn", "Lighthouse keeper", "lastlight", "Waves to every ship. Most are too far away to know it."],
  ["Wren Adeyo", "Astronomer", "halcyon", "Found two comets by looking down, and lost a third to a duck."],
  ["Kasimir Thorne", "Prospector", "nocturne", "Is certain that another hundred metres of rope will do it."],
  ["Lio Marchetti", "Glass cutter", "kiln", "Made the great lens of Lastlight, and signed it where nobody can look."],
  ["Oona Hale", "Diver", "rime", "Went down to mend a lamp and came back with a language."],
  ["Fenn Ashgrove", "Botanist", "thistle", "Bred a tree that can be switched off, and became very rich."],
  ["Marisol Teague", "Harbour master", "marrowsea", "Runs the one port that has to go out and find its ships."],
  ["Governor Hask", "Politician", "bellwether", "Has promised better weather at eleven elections, and won them all."],
];

export const people = rows.map(([name, job, homeworld, about], index) => ({
  id: index + 1,
  name,
  job,
  about,
  homeworldId: homeworld || null,
}));
