/** A message for each field's path, such as "stops.0.port". The whole input has the path "". */
export type Issues = Readonly<Record<string, string>>;

/** What a mutation rejects with when the server has refused its input. */
export class InvalidInputError extends Error {
  override readonly name = "InvalidInputError";
  readonly status = 400;
  readonly issues: Issues;

  constructor(issues: Issues) {
    const lines = Object.entries(issues).map(([path, issue]) => (path ? `${path}: ${issue}` : issue));
    super(lines.join("; "));
    this.issues = issues;
  }
}
