import http from "node:http";
import { text } from "node:stream/consumers";

const CONNECTIONS = 16;
const headers = { Cookie: "user=leia", "User-Agent": "Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Firefox/140.0" };

/** Requests a page `count` times over kept connections. Gives the rate, and each distinct `<main>`. */
export async function requestRate(address, count) {
  const agent = new http.Agent({ keepAlive: true });
  const seen = new Set();
  let left = count;
  const visit = async () => {
    while (left-- > 0) {
      const response = await new Promise((yes, no) => http.get(address, { agent, headers }, yes).on("error", no));
      const html = await text(response);
      if (response.statusCode !== 200) throw new Error(`${address} answered with ${response.statusCode}.`);
      seen.add(html.slice(html.indexOf("<main>"), html.indexOf("</main>")));
    }
  };
  const start = performance.now();
  await Promise.all(Array.from({ length: CONNECTIONS }, visit));
  const value = count / ((performance.now() - start) / 1000);
  agent.destroy();
  return { value, result: [...seen] };
}
