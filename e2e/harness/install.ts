import fs from "node:fs/promises";
import path from "node:path";
import { startCommand } from "./command.ts";
import { repoRoot } from "./paths.ts";

const manifest = JSON.parse(await fs.readFile(path.join(repoRoot, "package.json"), "utf8"));

/** What React Router's templates depend on, in the checkout's versions. */
export const templatePackages: Record<string, string> = Object.fromEntries(
  [
    ...["react", "react-dom", "react-router", "@react-router/dev", "@react-router/node", "@react-router/serve"],
    ...["isbot", "vite", "typescript", "@types/node", "@types/react", "@types/react-dom"],
  ].map((name) => [name, manifest.devDependencies[name] ?? manifest.dependencies[name]]),
);

/** Makes npm quick and quiet. */
export const npmFlags = ["--prefer-offline", "--no-audit", "--no-fund"];

async function npm(args: string[], cwd: string): Promise<string> {
  const { code, stdout, output } = await startCommand(["npm", ...args], cwd).ended;
  if (code !== 0) throw new Error(`"npm ${args.join(" ")}" failed:\n${output}`);
  return stdout.trim();
}

/** Packs the last build into a new folder below `parent`, and gives the tarball's path. */
export async function packTarball(parent: string): Promise<string> {
  const folder = await fs.mkdtemp(path.join(parent, ".packed-"));
  await fs.cp(path.join(repoRoot, "dist"), path.join(folder, "dist"), { recursive: true });
  // Without its scripts, since npm would run "prepare" and build again.
  await fs.writeFile(path.join(folder, "package.json"), JSON.stringify({ ...manifest, scripts: undefined }));
  const name = await npm(["pack", "--silent"], folder);
  await fs.rm(path.join(folder, "dist"), { recursive: true });
  return path.join(folder, name);
}

/** Has npm install a template's packages, then `packages` over them, and a tarball of this one. */
export async function installWithNpm(dir: string, packages: Record<string, string>): Promise<void> {
  const dependencies = { ...templatePackages, ...packages, "react-layers": `file:${await packTarball(dir)}` };
  await fs.writeFile(path.join(dir, "package.json"), JSON.stringify({ private: true, type: "module", dependencies }));
  await npm(["install", ...npmFlags], dir);
}
