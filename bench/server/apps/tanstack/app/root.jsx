import { QueryClientProvider } from "@tanstack/react-query";
import { useState } from "react";
import { Outlet } from "react-router";
import { loadSession, sessionContext } from "./access.server.js";
import { getClient } from "./cache.jsx";
import { Document } from "./views.jsx";

export const middleware = [loadSession];

export const loader = ({ context }) => context.get(sessionContext);

export const shouldRevalidate = ({ formMethod }) => !!formMethod;

export default function Root({ loaderData }) {
  const [client] = useState(getClient);
  return (
    <Document session={loaderData}>
      <QueryClientProvider client={client}>
        <Outlet />
      </QueryClientProvider>
    </Document>
  );
}
