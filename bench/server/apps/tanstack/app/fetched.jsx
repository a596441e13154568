import { fetchPerson } from "./access.server.js";
import { Cached, cachedOr, prefetch } from "./cache.jsx";
import { Person } from "./views.jsx";

export const loader = ({ request, params }) => prefetch(["fetched", params.id], () => fetchPerson({ request, params }));

export const clientLoader = ({ params, serverLoader }) => cachedOr(["fetched", params.id], serverLoader);

export default function Page({ params, loaderData }) {
  return <Cached state={loaderData} queryKey={["fetched", params.id]} View={Person} />;
}
