import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** Loads a CommonJS dependency at the moment it is needed, without making the caller asynchronous. */
export const load = createRequire(import.meta.url);

/** The path of a file that ships with qhelp, such as `schemas/qch.sql`, from source and built code alike. */
export function packageFile(path: string): string {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, "package.json")) && folder !== dirname(folder)) folder = dirname(folder);
  return join(folder, path);
}

export function packageVersion(): string {
  return (load(packageFile("package.json")) as { version: string }).version;
}
