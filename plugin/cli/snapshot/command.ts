import { launchBrowser } from "../../../runtime/crawler/crawl/browser.ts";
import { capture } from "../../../runtime/crawler/crawl/capture.ts";
import { crawl } from "../../../runtime/crawler/crawl/crawl.ts";
import type { Job } from "../../../runtime/crawler/crawl/job.ts";
import { reasonOf } from "../../../runtime/crawler/crawl/reason.ts";
import { connect } from "../../../runtime/crawler/crawl/remote-store.ts";
import { HELP, readJob } from "./arguments.ts";
import { printable, progressLine, summarise } from "./report.ts";

async function run(job: Job, env: NodeJS.ProcessEnv): Promise<boolean> {
  const began = performance.now();
  const store = await connect(job);
  const browser = await launchBrowser(env, job.token);
  try {
    console.log(`Capturing ${job.endpoint.origin} as a guest`);
    const result = await crawl({
      job,
      store,
      capture: (url) => capture(browser, url, job.timeout),
      onPage: (...progress) => console.log(progressLine(...progress)),
    });
    const { text, ok } = summarise(result, (performance.now() - began) / 1000);
    console.log(`\n${text}`);
    return ok;
  } finally {
    await browser.close();
  }
}

/** Runs `react-layers snapshot`. The exit code is 1 if a page or the run failed, and 2 for wrong usage. */
export async function snapshotCommand(args: readonly string[], env = process.env): Promise<number> {
  let job: Job | undefined;
  try {
    job = readJob(args, env);
    if (job) return (await run(job, env)) ? 0 : 1;
    console.log(HELP);
    return 0;
  } catch (error) {
    console.error(`react-layers snapshot: ${printable(reasonOf(error))}`);
    if (!job) console.error("See: react-layers snapshot --help");
    return job ? 1 : 2;
  }
}
