import { createRequestListener } from "@react-router/node";
import { createServer } from "node:http";
import sirv from "sirv";
import * as build from "./build/server/index.js";

const files = sirv("build/client");
const app = createRequestListener({ build });
const server = createServer((request, response) =>
  (request.url.startsWith("/assets/") ? files : app)(request, response),
);
server.listen(0, "127.0.0.1", () => process.send(server.address().port));
process.on("disconnect", () => process.exit());
