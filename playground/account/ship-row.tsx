import type { Ship } from "../api/types.ts";
import { Icon } from "../ui/icon.tsx";
import { rename } from "./queries.ts";

export function ShipRow({ data }: { data: Ship }) {
  const [save] = rename.useRenameMutation();
  return (
    <li>
      <Icon name="ship" />
      <p className="grow">
        <strong>{data.name}</strong> <span>{data.model}</span>
      </p>
      <form className="row" action={(form) => void save(data.id, String(form.get("name")))}>
        <input
          name="name"
          aria-label={`New name for the ${data.model}`}
          placeholder="New name"
          maxLength={40}
          required
        />
        <button className="button quiet">Rename</button>
      </form>
    </li>
  );
}
