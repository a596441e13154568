/** Rows of three containers each: the row, its owner and its tags. */
export const makeRows = (count) =>
  Array.from({ length: count }, (_, id) => ({
    id,
    title: `Row ${id}`,
    score: 0,
    owner: { name: `Owner ${id % 100}`, level: id % 7 },
    tags: ["a", "b"],
  }));

/** Reads all of every row, and gives a sum that depends on it. */
export function readAll({ rows }) {
  let sum = 0;
  for (const { id, title, score, owner, tags } of rows) {
    sum += id + title.length + score + owner.name.length + owner.level + tags[0].length + tags[1].length;
  }
  return sum;
}
