import { Cached, cachedOr, prefetch, thenInvalidate } from "./cache.jsx";
import { readRoster, save } from "./db.server.js";
import Roster from "./roster-view.jsx";

export const loader = () => prefetch(["roster"], () => readRoster());

export const clientLoader = ({ serverLoader }) => cachedOr(["roster"], serverLoader);

export const action = () => save();

export const clientAction = (args) => thenInvalidate(args);

export default function Page({ loaderData }) {
  return <Cached state={loaderData} queryKey={["roster"]} View={Roster} />;
}
