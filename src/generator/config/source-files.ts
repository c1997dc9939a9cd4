/** Which files make up a manual. */

import { basename, resolve, sep } from "node:path";
import { compareText } from "../../base/collections.ts";
import type { Diagnostics } from "../../base/diagnostics.ts";
import { realLocation } from "../../base/files.ts";
import { relativePath } from "../../base/paths.ts";
import { escapeWildcards, wildcardPattern } from "../../base/wildcard.ts";
import type { PlacedFile } from "../model/addresses.ts";
import { type Config, pathOf, type Written } from "./config.ts";
import { isForQt4 } from "./dialect.ts";
import { isFile, isFolder, isMarkdown, isOutput, nameFilter, realPathsUnder } from "./files.ts";

const EXTENSIONS = {
  source: "*.c++ *.cc *.cpp *.cxx *.mm *.qml *.qdoc *.md",
  header: "*.ch *.h *.h++ *.hh *.hpp *.hxx",
};

/** The files of `sources` and `sourcedirs`, or of `headers` and `headerdirs`. Exclusions apply to the folders. */
export function configuredFiles(
  config: Config,
  kind: "source" | "header",
  diagnostics: Diagnostics,
  output: string | undefined,
): PlacedFile[] {
  const isExcluded = exclusions(config);
  // By their real paths, since a symbolic link can make one file appear in two folders.
  const files = new Map<string, PlacedFile>();
  const add = (file: string, name: string, real = realLocation(file)): void => {
    if (!files.has(real)) files.set(real, { file, name });
  };
  for (const item of config.items(`${kind}s`)) {
    if (isFile(pathOf(item))) add(pathOf(item), basename(pathOf(item)));
    else diagnostics.warn(`cannot find the file "${item.text}" of ${kind}s`, item.at, lookedFor(item));
  }
  const gather = (key: string, accepts: (name: string) => boolean): void => {
    for (const root of config.paths(key)) {
      for (const [file, real] of realPathsUnder(
        root,
        (folder) => isExcluded(folder) || isOutput(folder, root, output),
      )) {
        if (accepts(basename(file)) && !isExcluded(file))
          add(file, isMarkdown(file) ? relativePath(root, file) : basename(file), real);
      }
    }
  };
  gather(`${kind}dirs`, nameFilter(config.string(`${kind}s.fileextensions`) || EXTENSIONS[kind]));
  // From Qt 5 on, an example's documentation may lie beside its code.
  if (kind === "source" && !isForQt4(config)) gather("exampledirs", nameFilter("*.qdoc"));
  return [...files.values()].sort((a, b) => compareText(a.file, b.file));
}

export function exclusions(config: Config): (path: string) => boolean {
  const folders = config.paths("excludedirs").map((folder) => folder + sep);
  const patterns = config.items("excludefiles").map(({ text, at }) => {
    const pattern = text.startsWith("*") ? text : pathOf({ text, at: { file: escapeWildcards(resolve(at.file)) } });
    return wildcardPattern(pattern.replaceAll("\\", "/"));
  });
  return (path) => {
    const [asFolder, withSlashes] = [path + sep, path.replaceAll(sep, "/")];
    return (
      folders.some((folder) => asFolder.startsWith(folder)) || patterns.some((pattern) => pattern.test(withSlashes))
    );
  };
}

export function warnOfMissingFolders(config: Config, diagnostics: Diagnostics): void {
  for (const key of ["sourcedirs", "headerdirs", "exampledirs", "imagedirs"]) {
    for (const item of config.items(key).filter((each) => !isFolder(pathOf(each)))) {
      diagnostics.warn(`cannot find the folder "${item.text}" of ${key}`, item.at, lookedFor(item));
    }
  }
}

function lookedFor(item: Written): string {
  return `a path is relative to the file that gives it, so this is ${pathOf(item)}`;
}
