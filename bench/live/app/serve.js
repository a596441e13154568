// Besides serving, it publishes a tag or tells what it has used when its parent asks.
import { createRequestListener } from "@react-router/node";
import { createServer } from "node:http";
import { publish } from "react-layers/server";
import * as build from "./build/server/index.js";

const server = createServer(createRequestListener({ build }));
server.listen(0, "127.0.0.1", () => process.send(server.address().port));

process.on("message", ({ tag, measure }) => {
  if (tag) return void publish(tag);
  if (measure === "cpu") return process.send(process.cpuUsage());
  globalThis.gc();
  process.send(process.memoryUsage());
});
process.on("disconnect", () => process.exit());
