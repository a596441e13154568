import path from "node:path";
import { checkProject } from "../generate.ts";
import { loadProject } from "../load-project.ts";
import type { Model } from "../model/model.ts";

/** The model of the app in a folder. It writes nothing. */
export async function loadModel(folder = "."): Promise<Model> {
  const { project, mode } = await loadProject(path.resolve(folder));
  return checkProject(project, mode);
}
