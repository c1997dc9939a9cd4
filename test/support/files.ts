import { mkdirSync, mkdtempSync, realpathSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { inject } from "vitest";

/** Writes `{ "a/b.html": "..." }` into `folder`, and returns the folder. */
export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** A new folder with these files, which is removed when the test run ends. */
export function folderWith(files = {}) {
  return writeFiles(realpathSync(mkdtempSync(join(inject("scratch"), "case-"))), files);
}
