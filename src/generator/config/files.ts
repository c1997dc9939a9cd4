/** Looking for a project's files. */

import { type Dirent, readdirSync, type Stats, statSync } from "node:fs";
import { join, sep } from "node:path";
import { compareText } from "../../base/collections.ts";
import { fileError } from "../../base/errors.ts";
import { realLocation } from "../../base/files.ts";
import { noteRead } from "../../base/reads.ts";
import { wildcardPattern } from "../../base/wildcard.ts";

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function isFile(path: string): boolean {
  return statOf(path)?.isFile() === true;
}

export function isFolder(path: string): boolean {
  return statOf(path)?.isDirectory() === true;
}

/** In an order that is the same on every system. A folder that is there but cannot be read is an error. */
export function entriesOf(folder: string): Dirent[] {
  try {
    const entries = readdirSync(folder, { withFileTypes: true });
    noteRead("folders", folder);
    return entries.sort((a, b) => compareText(a.name, b.name));
  } catch (error) {
    if (isFolder(folder)) throw fileError("read", folder, error);
    return [];
  }
}

/** Whether a folder under `root` holds a build's results. The output folder may also be the source folder itself. */
export function isOutput(folder: string, root: string, output: string | undefined): boolean {
  return output !== undefined && folder !== root && (folder === output || folder === join(output, "html"));
}

/** The files in a folder and then those of its subfolders, without hidden ones. No folder is entered twice. */
export function filesUnder(root: string, skips?: (folder: string) => boolean): string[] {
  return [...realPathsUnder(root, skips).keys()];
}

/** The same files, each with the path that it has when symbolic links are followed. */
export function realPathsUnder(root: string, skips: (folder: string) => boolean = () => false): Map<string, string> {
  const files = new Map<string, string>();
  const entered = new Set<string>();
  const enter = (folder: string, real: string): void => {
    if (entered.has(real) || skips(folder)) return;
    entered.add(real);
    const folders: [path: string, real: string][] = [];
    const [start, realStart] = [join(folder, sep), join(real, sep)];
    for (const entry of entriesOf(folder)) {
      if (entry.name.startsWith(".") || entry.name === "node_modules") continue;
      const path = start + entry.name;
      const kind = entry.isSymbolicLink() ? statOf(path) : entry;
      const realPath = entry.isSymbolicLink() ? realLocation(path) : realStart + entry.name;
      if (kind?.isDirectory()) folders.push([path, realPath]);
      // A broken link is listed, so that reading it says what is wrong.
      else if (!kind || kind.isFile()) files.set(path, realPath);
    }
    for (const inner of folders) enter(...inner);
  };
  if (isFolder(root)) enter(root, realLocation(root));
  return files;
}

/** Tests a file's name against patterns such as `*.cpp *.h`. */
export function nameFilter(patterns: string): (name: string) => boolean {
  const tests = patterns
    .split(/\s+/)
    .filter(Boolean)
    .map((pattern) => wildcardPattern(pattern, { ignoreCase: true }));
  return (name) => tests.some((test) => test.test(name));
}

export function isMarkdown(file: string): boolean {
  return /\.(md|mdx|markdown)$/i.test(file);
}
