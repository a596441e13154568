import { queryContext } from "react-layers";

export default async function fetchPerson({ id }) {
  return (await queryContext().fetch(`/api/people/${id}`)).json();
}
