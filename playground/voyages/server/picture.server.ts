import * as v from "valibot";

// How each kind of file begins. SVG is not among them, since it can hold a script.
const signatures = { "image/png": /^89504e470d0a1a0a/, "image/jpeg": /^ffd8ff/, "image/webp": /^52494646.{8}57454250/ };

/** An uploaded picture. Its bytes say what type it has: its name and the browser's word could be anything. */
export const picture = v.pipeAsync(
  v.file("Choose a picture."),
  v.maxSize(2_000_000, "A cover may have up to 2 MB."),
  v.transformAsync(async (file) => {
    const bytes = Buffer.from(await file.arrayBuffer());
    const [type = ""] = Object.entries(signatures).find(([, start]) => start.test(bytes.toString("hex", 0, 12))) ?? [];
    return { type, bytes };
  }),
  v.check(({ type }) => type !== "", "A cover is a PNG, JPEG or WebP picture."),
);
