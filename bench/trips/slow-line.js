import { once } from "node:events";
import http from "node:http";

/** A proxy on loopback that delays each request by one round trip. It gives its origin. */
export async function slowLine(origin, roundTripMs) {
  const { hostname, port } = new URL(origin);
  const proxy = http.createServer((request, response) => {
    const { url: path, method, headers } = request;
    const forward = () =>
      request.pipe(
        http
          .request({ hostname, port, path, method, headers }, (answer) => {
            response.writeHead(answer.statusCode, answer.headers);
            answer.pipe(response);
          })
          .on("error", () => response.destroy()),
      );
    setTimeout(forward, roundTripMs);
  });
  await once(proxy.listen(0, "127.0.0.1").unref(), "listening");
  return `http://127.0.0.1:${proxy.address().port}`;
}
