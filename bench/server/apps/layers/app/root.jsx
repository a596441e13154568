import { useSession } from "react-layers";
import { Outlet } from "react-router";
import { Document } from "./views.jsx";

export default function Root() {
  return (
    <Document session={useSession()}>
      <Outlet />
    </Document>
  );
}
