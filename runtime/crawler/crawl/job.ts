/** The variable that holds the token. An argument would show in process lists and in the shell's history. */
export const TOKEN_VARIABLE = "LAYERS_SNAPSHOT_TOKEN";

/** One run of the command. */
export interface Job {
  /** At least one, all of one origin. */
  starts: URL[];
  endpoint: URL;
  token: string;
  only: boolean;
  exclude: string[];
  maxPages: number | undefined;
  concurrency: number;
  /** In milliseconds. */
  timeout: number;
}
