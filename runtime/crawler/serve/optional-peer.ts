/** An optional package is not installed. The message says how to install it. */
export class MissingPeer extends Error {}

/**
 * Imports a package that only users of snapshots install. The name is no literal, so that a bundler does not look
 * for it on behalf of an app that has none.
 */
export async function importPeer<Module>(specifier: string, purpose: string, install: string): Promise<Module> {
  try {
    return (await import(/* @vite-ignore */ /* webpackIgnore: true */ specifier)) as Module;
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code !== "ERR_MODULE_NOT_FOUND") throw cause;
    throw new MissingPeer(`Snapshots need "${specifier}" to ${purpose}. Run: npm install ${install}`, { cause });
  }
}
