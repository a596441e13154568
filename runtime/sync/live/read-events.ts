import { HEARTBEAT_MS, type StreamEvent } from "./format.ts";

// A connection can die without a sign, as when a phone changes networks.
const LONGEST_SILENCE_MS = 2.5 * HEARTBEAT_MS;

/**
 * Posts `body`, and reads the server-sent events of the answer until it ends, falls silent or is aborted. `EventSource`
 * cannot send a body.
 */
export async function readEvents(
  address: string,
  body: string,
  controller: AbortController,
  onEvent: (event: StreamEvent) => void,
): Promise<void> {
  const startWatchdog = (): ReturnType<typeof setTimeout> => setTimeout(() => controller.abort(), LONGEST_SILENCE_MS);
  let watchdog = startWatchdog();
  try {
    const headers = { "Content-Type": "application/json", Accept: "text/event-stream" };
    const response = await fetch(address, { method: "POST", body, headers, signal: controller.signal });
    if (!response.headers.get("Content-Type")?.startsWith("text/event-stream")) return;
    const reader = response.body!.pipeThrough(new TextDecoderStream()).getReader();
    let unfinished = "";
    for (let chunk = await reader.read(); !chunk.done && !controller.signal.aborted; chunk = await reader.read()) {
      clearTimeout(watchdog);
      watchdog = startWatchdog();
      const lines = (unfinished + chunk.value).split("\n");
      unfinished = lines.pop()!;
      for (const line of lines) if (line.startsWith("data:")) onEvent(JSON.parse(line.slice(5)) as StreamEvent);
    }
  } finally {
    clearTimeout(watchdog);
    controller.abort();
  }
}
