import { Outlet } from "react-router";

export default function Team({ data }) {
  return (
    <section>
      <h2>{data.name}</h2>
      <Outlet />
    </section>
  );
}
