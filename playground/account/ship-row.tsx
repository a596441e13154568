import { namedQuery, type RouteData, useNamedMutation } from "react-layers";
import { Icon } from "../ui/icon.tsx";
import { Problem } from "../ui/problem.tsx";

export function ShipRow({ data }: { data: RouteData<"dashboard">[number] }) {
  const rename = useNamedMutation("dashboard.rename", {
    optimistic: (edit, { name }) =>
      edit(namedQuery("dashboard"), (ships) => {
        for (const ship of ships) if (ship.id === data.id) ship.name = name;
      }),
  });
  return (
    <li>
      <Icon name="ship" />
      <p className="grow">
        <strong>{data.name}</strong> <span>{data.model}</span>
      </p>
      <form {...rename.form} className="row">
        <input type="hidden" name="id" value={data.id} />
        <input
          {...rename.field("name")}
          aria-label={`New name for the ${data.model}`}
          placeholder="New name"
          required
        />
        <button className="button quiet">Rename</button>
      </form>
      <Problem of={rename} />
    </li>
  );
}
