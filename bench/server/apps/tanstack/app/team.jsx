import { requireAdmin } from "./access.server.js";
import { Cached, cachedOr, prefetch } from "./cache.jsx";
import { readTeam } from "./db.server.js";
import Team from "./team-view.jsx";

export const middleware = [requireAdmin];

export const loader = () => prefetch(["team"], () => readTeam());

export const clientLoader = ({ serverLoader }) => cachedOr(["team"], serverLoader);

export default function Page({ loaderData }) {
  return <Cached state={loaderData} queryKey={["team"]} View={Team} />;
}
