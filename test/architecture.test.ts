import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { expect, test } from "vitest";
import { packageFile } from "../src/base/package.ts";

const table = readFileSync(packageFile("docs/architecture.md"), "utf8").matchAll(
  /^\| `(cli|src\/\w+)` \|.*\|(.*)\|$/gm,
);
const allowed = new Map([...table].map(([, folder, imports]) => [folder, imports.match(/\w+/g) ?? []]));

/** The folders of `src/` that the files of `folder` import. */
function importsOf(folder) {
  const files = readdirSync(packageFile(folder), { recursive: true }).filter((name) => /\.tsx?$/.test(name));
  const targets = files.flatMap((name) => {
    const file = join(packageFile(folder), name);
    const paths = readFileSync(file, "utf8").matchAll(/(?:from |import\()"(\.[^"]+)"/g);
    return [...paths].map(([, path]) => relative(packageFile("src"), join(dirname(file), path)).split(sep)[0]);
  });
  return new Set(targets.filter((target) => target !== ".." && `src/${target}` !== folder));
}

const folders = readdirSync(packageFile("src")).filter((name) => !name.endsWith(".ts"));

test.each(["cli", ...folders.map((name) => `src/${name}`)])(
  "%s imports only what the architecture allows",
  (folder) => {
    expect(allowed.get(folder)).toEqual(expect.arrayContaining([...importsOf(folder)]));
  },
);
