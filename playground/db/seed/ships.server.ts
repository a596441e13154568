export const ships = [
  { ownerId: "user", name: "Second Thoughts", model: "Canopy hopper" },
  { ownerId: "user", name: "Mostly Airtight", model: "Light freighter" },
  { ownerId: "user", name: "Sunday Driver", model: "Solar yacht" },
  { ownerId: "admin", name: "Right of Way", model: "Harbour tug" },
  { ownerId: "admin", name: "Final Notice", model: "Customs cutter" },
  { ownerId: "ilsa", name: "Roughly Here", model: "Survey skiff" },
];
