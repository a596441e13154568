import { once } from "node:events";
import http from "node:http";
import type { AddressInfo } from "node:net";

/** A loopback proxy that passes each POST on, and then resets the browser's connection in place of the answer. */
export async function startCuttingProxy(port: number) {
  const state = { cutsLeft: 0 };
  const proxy = http.createServer((request, response) => {
    const { method, url: path, headers } = request;
    const onward = http.request({ host: "127.0.0.1", port, method, path, headers }, (answer) => {
      if (method === "POST" && state.cutsLeft-- > 0) {
        answer.resume().on("end", () => request.socket.resetAndDestroy());
      } else answer.pipe(response.writeHead(answer.statusCode!, answer.rawHeaders));
    });
    onward.on("error", () => response.destroy());
    request.pipe(onward);
  });
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  return {
    state,
    url: `http://127.0.0.1:${(proxy.address() as AddressInfo).port}`,
    stop() {
      proxy.close();
      proxy.closeAllConnections();
    },
  };
}
