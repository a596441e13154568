import { INPUT_HEADER, INPUT_VERSION } from "../../../wire/input-format.ts";
import { checkFieldCount, quote, refuseInput } from "../../../wire/input-limits.ts";
import { checkJson, decodeInput } from "./decode-input.ts";

/** A body is either a form, whose text the field reader converts, or a value that goes to the schema as it is. */
export type ParsedBody = { entries: [string, string | File][] } | { value: unknown };

async function readText(body: Blob): Promise<string> {
  const bytes = await body.arrayBuffer();
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    refuseInput(400, "The body is not valid UTF-8. Send it in that encoding.");
  }
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    // The parser's own message quotes the text, which may hold a password.
    refuseInput(400, "The body is not valid JSON. Write it with JSON.stringify, and send all of it.");
  }
}

async function parseMultipart(body: Blob, contentType: string): Promise<FormData> {
  try {
    return await new Response(body, { headers: { "Content-Type": contentType } }).formData();
  } catch {
    refuseInput(400, "The body is not valid multipart data. Pass a FormData to fetch, and let it set Content-Type.");
  }
}

function parseUrlEncoded(text: string): URLSearchParams {
  // Counted first, since the parser would build millions of fields from a few megabytes.
  const fields = text.matchAll(/[^&]+/g);
  for (let count = 1; !fields.next().done; count++) checkFieldCount(count);
  return new URLSearchParams(`&${text}`); // The constructor drops a leading "?".
}

/** Parses a body by its content type, and throws a 4xx for one that is broken or of an unknown type. */
export async function parseBody(body: Blob, headers: Headers): Promise<ParsedBody> {
  const contentType = headers.get("Content-Type") ?? "";
  const mediaType = contentType.split(";")[0]!.trim().toLowerCase();
  const compression = headers.get("Content-Encoding") ?? "identity";
  const version = headers.get(INPUT_HEADER);
  if (compression.toLowerCase() !== "identity") {
    refuseInput(415, `The body has the Content-Encoding ${quote(compression)}. Send it uncompressed.`);
  }
  if (version && version !== INPUT_VERSION) {
    refuseInput(415, `The input has the format ${quote(version)}, which this server cannot read. Reload the page.`);
  }

  if (mediaType === "application/x-www-form-urlencoded") return { entries: [...parseUrlEncoded(await readText(body))] };
  if (mediaType === "multipart/form-data") {
    const form = await parseMultipart(body, contentType);
    if (!version) return { entries: [...form] };
    return { value: decodeInput(parseJson(String(form.get("input") ?? "")), form.getAll("file")) };
  }
  if (/^application\/([\w.-]+\+)?json$/.test(mediaType)) {
    const json = parseJson(await readText(body));
    return { value: version ? decodeInput(json, []) : checkJson(json) };
  }
  if (!body.size) return { value: undefined };
  refuseInput(
    415,
    `The body has ${mediaType ? `the Content-Type ${quote(mediaType)}` : "no Content-Type"}. ` +
      "Send application/json, application/x-www-form-urlencoded or multipart/form-data.",
  );
}
