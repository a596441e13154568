// prettier-ignore
export const voyages = [
  {
    id: "long-way", title: "The long way round", leaves: new Date("2331-04-12"), captainId: "user",
    about: "Out past the rings and home before the reef moves. Vote for where we stop.",
    aboard: ["user", "admin"],
    voters: { "Eye of the Storm": ["user", "admin"], "Port Somewhere": ["user"], "Nightlight Grove": ["admin"], "Glassblowers' Quay": [] },
  },
  {
    id: "overdue", title: "Returning a library book", leaves: new Date("2331-09-03"), captainId: "admin",
    about: "It is ninety-nine years into a loan of a hundred, so there is time for a detour.",
    aboard: ["admin", "user", "ilsa"],
    voters: { "Returns Desk": ["admin", "ilsa"], "Middle C": ["user"], "Mirror Pier": [] },
  },
  {
    id: "guest-book", title: "To sign the guest book", leaves: new Date("2332-01-20"), captainId: "ilsa",
    about: "As far as the charts go, and then one stop more. Bring mittens.",
    aboard: ["ilsa", "user"],
    voters: { "Rope's End": ["ilsa", "user"], "Keeper's Jetty": ["ilsa"], Underside: [] },
  },
];

export const crew = voyages.flatMap(({ id, aboard }) => aboard.map((accountId) => ({ voyageId: id, accountId })));

export const stops = voyages.flatMap(({ id, voters }) =>
  Object.entries<string[] | undefined>(voters).map(([portName, voters = []]) => ({ voyageId: id, portName, voters })),
);

export const votes = stops.flatMap(({ voters, ...stop }) => voters.map((accountId) => ({ ...stop, accountId })));
