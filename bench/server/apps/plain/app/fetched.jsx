import { fetchPerson } from "./access.server.js";
import { Person } from "./views.jsx";

export const loader = ({ request, params }) => fetchPerson({ request, params });

export default function Page({ loaderData }) {
  return <Person data={loaderData} />;
}
