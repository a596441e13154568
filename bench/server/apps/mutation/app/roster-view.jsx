import { useNamedMutation } from "react-layers";
import { People } from "./views.jsx";

export default function Roster({ data }) {
  const { form } = useNamedMutation("roster.save");
  return (
    <form {...form}>
      <output>{data.saves}</output>
      <button>Save</button>
      <People data={data.people} />
    </form>
  );
}
