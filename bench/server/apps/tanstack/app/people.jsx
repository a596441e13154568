import { listPeople } from "./db.server.js";
import { Cached, cachedOr, prefetch } from "./cache.jsx";
import { People } from "./views.jsx";

export const loader = () => prefetch(["people"], () => listPeople());

export const clientLoader = ({ serverLoader }) => cachedOr(["people"], serverLoader);

export default function Page({ loaderData }) {
  return <Cached state={loaderData} queryKey={["people"]} View={People} />;
}
