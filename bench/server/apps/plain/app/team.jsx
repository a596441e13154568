import { requireAdmin } from "./access.server.js";
import { readTeam } from "./db.server.js";
import Team from "./team-view.jsx";

export const middleware = [requireAdmin];

export const loader = () => readTeam();

export default function Page({ loaderData }) {
  return <Team data={loaderData} />;
}
