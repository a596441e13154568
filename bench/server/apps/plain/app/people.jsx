import { listPeople } from "./db.server.js";
import { People } from "./views.jsx";

export const loader = () => listPeople();

export default function Page({ loaderData }) {
  return <People data={loaderData} />;
}
