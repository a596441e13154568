import { accepts, type Shape, type TextType } from "./shape.ts";

function parseNumber(text: string): number | undefined {
  const isDecimal = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text);
  return isDecimal && Number.isFinite(Number(text)) ? Number(text) : undefined;
}

function parseBoolean(text: string): boolean | undefined {
  if (/^(on|true|yes|1)$/i.test(text)) return true;
  if (/^(off|false|no|0)$/i.test(text)) return false;
}

// A time without a zone is read as UTC, so that the server and every browser get the same date from the same text.
function parseDate(text: string): Date | undefined {
  const match = /^(\d{4}-\d\d)(?:(-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:\d\d)?)?)?$/.exec(text);
  if (!match) return;
  const [, month, day = "-01", time = "00:00", zone = "Z"] = match;
  const date = new Date(`${month}${day}T${time}${zone}`);
  // JavaScript takes the 30th of February for a day in March.
  const dayExists = new Date(month + day).getUTCDate() === -Number(day);
  return dayExists && !Number.isNaN(date.getTime()) ? date : undefined;
}

/** For each type, what a text spells as that type, or `undefined`. The types stand in the order in which they are tried. */
export const textParsers: Record<TextType, (text: string) => unknown> = {
  string: (text) => text,
  number: (text) => parseNumber(text.trim()),
  boolean: (text) => parseBoolean(text.trim()),
  date: (text) => parseDate(text.trim()),
  bigint: (text) => (/^[+-]?\d{1,1000}$/.test(text.trim()) ? BigInt(text) : undefined),
};

/** The values that a text spells and that one of the shapes accepts. */
export function valuesOfText(text: string, shapes: Shape[]): unknown[] {
  return Object.entries(textParsers).flatMap(([type, parse]) => {
    const value = parse(text);
    if (value === undefined) return [];
    const isAccepted =
      accepts(shapes, "unknown") || shapes.some((shape) => shape.type === type || shape.value === value);
    return isAccepted ? [value] : [];
  });
}
