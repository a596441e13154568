import { NamedNavLink } from "react-layers";
import { Outlet } from "react-router";
import { Heading } from "../ui/heading.tsx";
import { title } from "../ui/title.ts";

export const meta = () => title("Admin");

export default function AdminLayout() {
  return (
    <>
      <Heading title="Harbour office">For admins only. These queries run on the server, behind its guard.</Heading>
      <nav className="tabs" aria-label="Admin">
        <NamedNavLink routeName="census" end>
          Census
        </NamedNavLink>
        <NamedNavLink routeName="users">Users</NamedNavLink>
      </nav>
      <Outlet />
    </>
  );
}
