import { Outlet } from "react-router";
import { loadSession, sessionContext } from "./access.server.js";
import { Document } from "./views.jsx";

export const middleware = [loadSession];

export const loader = ({ context }) => context.get(sessionContext);

export default function Root({ loaderData }) {
  return (
    <Document session={loaderData}>
      <Outlet />
    </Document>
  );
}
