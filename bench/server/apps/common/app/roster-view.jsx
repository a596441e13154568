import { Form } from "react-router";
import { People } from "./views.jsx";

export default function Roster({ data }) {
  return (
    <Form method="post">
      <output>{data.saves}</output>
      <button>Save</button>
      <People data={data.people} />
    </Form>
  );
}
