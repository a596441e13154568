import { createRequestHandler } from "@react-router/express";
import express from "express";
import { RouterContextProvider } from "react-router";

export const app = express();

const build = () => import("virtual:react-router/server-build");

// What a server that was written before middleware gives.
const plainObject = () => ({ region: "north" }) as never;

app.get("/plain-context", createRequestHandler({ build, getLoadContext: plainObject }));
app.use(createRequestHandler({ build, getLoadContext: () => new RouterContextProvider() }));
