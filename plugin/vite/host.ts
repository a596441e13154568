import type { Project } from "../project.ts";

/** What our Vite plugins share. It is filled in while Vite resolves its config. */
export interface Host {
  project?: Project;
  /** False under a test runner or another tool that leaves React Router's plugin out. */
  hasRouter?: boolean;
}
