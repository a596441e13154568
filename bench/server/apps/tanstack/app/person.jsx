import { requireAdmin } from "./access.server.js";
import { findPerson } from "./db.server.js";
import { Cached, cachedOr, prefetch } from "./cache.jsx";
import { Person } from "./views.jsx";

export const middleware = [requireAdmin];

export const loader = ({ params }) => prefetch(["person", params.id], () => findPerson(params));

export const clientLoader = ({ params, serverLoader }) => cachedOr(["person", params.id], serverLoader);

export default function Page({ params, loaderData }) {
  return <Cached state={loaderData} queryKey={["person", params.id]} View={Person} />;
}
