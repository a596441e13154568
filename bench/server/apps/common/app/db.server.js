// It answers at once, so the figures are the cost of the framework alone.
const row = (id) => ({ id, name: `Person ${id}`, height: 150 + id, tags: ["pilot", `squad ${id % 5}`] });

export const listPeople = async () => Array.from({ length: 50 }, (_, index) => row(index + 1));

export const findPerson = async ({ id }) => row(Number(id));

export function getSession({ request }) {
  const id = /user=(\w+)/.exec(request.headers.get("Cookie") ?? "")?.[1];
  return id ? { id, roles: ["admin"] } : null;
}

const team = { name: "Rogue", saves: 0 };

export const readTeam = async () => ({ name: team.name });

export const readRoster = async () => ({ saves: team.saves, people: await listPeople() });

export async function save() {
  team.saves++;
  return null;
}
