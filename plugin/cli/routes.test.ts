import { expect, onTestFinished, test, vi } from "vitest";
import { readConfig } from "../../runtime/routing/config/read-config.ts";
import { byReference } from "../model/reference.ts";
import { loadModel } from "./load-model.ts";
import { routesCommand } from "./routes.ts";

vi.mock("./load-model.ts");

const routes = [
  {
    name: "home",
    index: true,
    mutations: { send: "./a.server#send", vote: { run: "./a.server#vote", allow: "./a.server#isOpen" } },
  },
  {
    name: "trip",
    path: "trips/:id",
    signedIn: true,
    allow: "./a.server#isCrew",
    mutations: { edit: "./a.server#edit", drop: { run: "./a.server#drop", roles: ["boss", "hr"] } },
  },
];

async function print(...flags) {
  const tree = readConfig({ session: "./a.server#session", routes }, byReference);
  vi.mocked(loadModel).mockResolvedValue({ tree, problems: tree.problems } as never);
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  onTestFinished(() => log.mockRestore());
  await routesCommand(flags);
  return log.mock.lastCall![0];
}

test("each mutation is listed with its effective rules, and those that guests reach are marked", async () => {
  expect(await print()).toBe(`\
NAME  ADDRESS     QUERY  ROLES
home  /           -      (public)
trip  /trips/:id  -      signed in and allow ./a.server#isCrew

MUTATION   RUNS             RULES
home.send  ./a.server#send  (open to guests)
home.vote  ./a.server#vote  allow ./a.server#isOpen (guests too, if it admits them)
trip.edit  ./a.server#edit  signed in and allow ./a.server#isCrew
trip.drop  ./a.server#drop  (boss or hr) and allow ./a.server#isCrew`);
});

test("the JSON has the same rules", async () => {
  const [home, trip] = JSON.parse(await print("--json"));
  expect(home.mutations.map(({ openToGuests }) => openToGuests)).toEqual([true, false]);
  const inherited = { signedIn: true, allow: ["./a.server#isCrew"] };
  expect(trip).toMatchObject({ roles: [], ...inherited });
  const drop = { name: "trip.drop", run: "./a.server#drop", roles: [["boss", "hr"]], openToGuests: false };
  expect(trip.mutations[1]).toEqual({ ...drop, ...inherited });
});
