import { existsSync } from "node:fs";
import { setTimeout } from "node:timers/promises";

/** Takes the place of the playground's delay: the server answers at once, unless a test has made the file "hold". */
export async function lag() {
  while (existsSync("hold")) await setTimeout(20);
}
