/** A row, and the rows below it. */
export interface TreeRow {
  cells: string[];
  children: TreeRow[];
}

// Text from the config must not move the cursor, or start a row of its own.
function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu,
    (one) => `\\u${one.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

function flatten(rows: readonly TreeRow[], indent?: string): string[][] {
  return rows.flatMap(({ cells: [first, ...rest], children }, index) => {
    const [branch, stem] = indent === undefined ? ["", ""] : index < rows.length - 1 ? ["├ ", "│ "] : ["└ ", "  "];
    return [[(indent ?? "") + branch + first, ...rest].map(printable), ...flatten(children, (indent ?? "") + stem)];
  });
}

/** Lays rows out in columns, with the tree drawn in the first. */
export function treeTable(heads: string[], rows: readonly TreeRow[]): string {
  const lines = [heads, ...flatten(rows)];
  const widths = heads.map((_, column) => lines.reduce((most, cells) => Math.max(most, cells[column]!.length), 0));
  return lines
    .map((cells) =>
      cells
        .map((cell, column) => cell.padEnd(widths[column]!))
        .join("  ")
        .trimEnd(),
    )
    .join("\n");
}
