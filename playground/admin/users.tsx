import { metaPlate, type PlateProps, type RouteData } from "react-layers";

type User = RouteData<"users">[number];

function Row({ data }: { data: User }) {
  return (
    <tr>
      <td>{data.name}</td>
      <td>
        <code>{data.id}</code>
      </td>
      <td>{data.roles.join(", ")}</td>
      <td>{data.ships.length}</td>
    </tr>
  );
}

function Users({ children }: PlateProps<User[]>) {
  return (
    <table className="card" aria-label="Users">
      <thead>
        <tr>
          <th>Name</th>
          <th>Account</th>
          <th>Roles</th>
          <th>Ships</th>
        </tr>
      </thead>
      <tbody>{children}</tbody>
    </table>
  );
}

export default metaPlate(Users, [Row]);
