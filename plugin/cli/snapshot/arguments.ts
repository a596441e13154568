import { parseArgs } from "node:util";
import { type Job, TOKEN_VARIABLE } from "../../../runtime/crawler/crawl/job.ts";
import { DEFAULT_ENDPOINT, isPath, isUsableToken, TOKEN_RULE } from "../../../runtime/crawler/serve/protocol.ts";

/** What `--help` prints. */
export const HELP = `Usage: react-layers snapshot <origin> [paths...] [options]

Opens an app's public pages in a browser, as a guest, and uploads them to its snapshot handler.
It starts at <origin>, or at the given paths, and follows links within that origin.

Options:
  --only             Capture the starting pages alone
  --exclude <path>   Leave out a path and all below it; * stands for any text. May be repeated
  --max-pages <n>    Stop after this many pages (default: twice the handler's maxPages)
  --concurrency <n>  Pages open at once (default: 2)
  --timeout <s>      Seconds that one page may take (default: 30)
  --endpoint <path>  The handler's endpoint (default: ${DEFAULT_ENDPOINT})
  --allow-http       Send the token unencrypted to a host other than this machine
  -h, --help         Show this text

Environment:
  ${TOKEN_VARIABLE}  The handler's token (required)
  CHROMIUM_PATH          The browser (default: Chromium or Chrome on PATH, then Playwright's own)`;

function readCount(name: string, text: string): number {
  if (/^[1-9]\d{0,5}$/.test(text)) return Number(text);
  throw new Error(`--${name} must be a whole number from 1 to 999999, not "${text}".`);
}

function readPath(name: string, text: string): string {
  if (isPath(text)) return text;
  throw new Error(`${name} must be a path with one leading slash, not "${text}".`);
}

function readSite(text: string | undefined, allowHttp: boolean): URL {
  const example = "react-layers snapshot https://example.com";
  if (!text || !/^https?:\/\//i.test(text) || !URL.canParse(text)) {
    throw new Error(`Name the site by its http or https address, as in: ${example}`);
  }
  const site = new URL(text);
  if (site.username || site.password)
    throw new Error("The address must hold no password: a capture is a guest's view.");
  const isLocal = /^(localhost|127(\.\d+){3}|\[::1\])$/.test(site.hostname);
  if (site.protocol === "http:" && !isLocal && !allowHttp) {
    throw new Error(`The token would reach ${site.host} unencrypted. Use https, or --allow-http on a private network.`);
  }
  return site;
}

/** Reads the command's arguments and its token. `--help` gives nothing. */
export function readJob(args: readonly string[], env: NodeJS.ProcessEnv): Job | undefined {
  const { values, positionals } = parseArgs({
    args: [...args],
    allowPositionals: true,
    options: {
      only: { type: "boolean", default: false },
      exclude: { type: "string", multiple: true, default: [] },
      "max-pages": { type: "string" },
      concurrency: { type: "string", default: "2" },
      timeout: { type: "string", default: "30" },
      endpoint: { type: "string", default: DEFAULT_ENDPOINT },
      "allow-http": { type: "boolean", default: false },
      help: { type: "boolean", short: "h" },
    },
  });
  if (values.help) return;
  const [address, ...paths] = positionals;
  const site = readSite(address, values["allow-http"]);
  const job: Job = {
    starts: paths.length ? paths.map((text) => new URL(readPath("A page", text), site)) : [site],
    endpoint: new URL(readPath("--endpoint", values.endpoint), site),
    token: env[TOKEN_VARIABLE] ?? "",
    only: values.only,
    exclude: values.exclude.map((text) => readPath("--exclude", text)),
    maxPages: values["max-pages"] === undefined ? undefined : readCount("max-pages", values["max-pages"]),
    concurrency: readCount("concurrency", values.concurrency),
    timeout: readCount("timeout", values.timeout) * 1000,
  };
  if (!job.token) throw new Error(`Set ${TOKEN_VARIABLE} to the token that createSnapshotHandler was given.`);
  if (!isUsableToken(job.token)) throw new Error(`${TOKEN_VARIABLE} ${TOKEN_RULE}`);
  return job;
}
