import { requireAdmin } from "./access.server.js";
import { findPerson } from "./db.server.js";
import { Person } from "./views.jsx";

export const middleware = [requireAdmin];

export const loader = ({ params }) => findPerson(params);

export default function Page({ loaderData }) {
  return <Person data={loaderData} />;
}
