import { readRoster, save } from "./db.server.js";
import Roster from "./roster-view.jsx";

export const loader = () => readRoster();

export const action = () => save();

export default function Page({ loaderData }) {
  return <Roster data={loaderData} />;
}
