// A target is a function ({ medians, advantage, mediansOf, unit }) => { label, met, found }.

/** The library that the others are compared with. */
export const SUBJECT = "react-layers";

/** Three significant digits. */
export const round = (number) => Number(number.toPrecision(3));

/** At least `times` as good as the best of these peers. */
export const faster =
  (times, ...peers) =>
  ({ advantage }) => {
    const least = Math.min(...peers.map(advantage));
    const label = `${times}x ${peers.length > 1 ? "the better of " : ""}${peers.join(" and ")}`;
    return { label, met: least >= times, found: `${round(least)}x` };
  };

/** No worse than a peer. On shared cores a gap under 1.5x is a tie. */
export const level =
  (peer) =>
  ({ advantage }) => ({
    label: `level with ${peer} (within 1.5x)`,
    met: advantage(peer) > 1 / 1.5,
    found: `${round(advantage(peer))}x`,
  });

/** A figure that does not pass `limit`. */
export const atMost =
  (limit) =>
  ({ medians, unit }) => ({
    label: `at most ${limit} ${unit}`,
    met: medians[SUBJECT] <= limit,
    found: `${round(medians[SUBJECT])} ${unit}`,
  });

/** A figure that reaches `limit`. */
export const atLeast =
  (limit) =>
  ({ medians, unit }) => ({
    label: `at least ${limit} ${unit}`,
    met: medians[SUBJECT] >= limit,
    found: `${round(medians[SUBJECT])} ${unit}`,
  });

/** A figure of at most `times` that of another case. There is no verdict if that case was not run. */
export const within =
  (times, otherCase) =>
  ({ medians, mediansOf }) => {
    const growth = medians[SUBJECT] / mediansOf(otherCase)?.[SUBJECT];
    if (Number.isNaN(growth)) return undefined;
    return { label: `at most ${times}x "${otherCase}"`, met: growth <= times, found: `${round(growth)}x` };
  };
