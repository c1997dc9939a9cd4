/** Which files make up a manual, and where the files that they name are found. */
import { realpathSync } from "node:fs";
import { basename, dirname, extname, join, resolve, sep } from "node:path";
import { compareText, groupBy } from "../base/collections.ts";
import type { Diagnostics } from "../base/diagnostics.ts";
import type { Position } from "../base/errors.ts";
import { foldName, relativePath } from "../base/paths.ts";
import { escapeWildcards, wildcardPattern } from "../base/wildcard.ts";
import { type Config, type Item, pathOf } from "./config/config.ts";
import { isForQt4 } from "./config/settings.ts";
import { entriesOf, filesUnder, isFile, isFolder, isMarkdown, nameFilter } from "./files.ts";

export interface PlacedFile {
  file: string;
  /** With forward slashes. Its pages go into the same folder of the manual. */
  name: string;
}

export interface Project {
  config: Config;
  sources: PlacedFile[];
  headers: string[];
  qmldirs: string[];
  /** The `.index` files of other manuals. */
  indexes: readonly string[];
  /** Where there is no configuration: files keep their place under this folder, and none is copied from outside it. */
  root?: string;
  /** For the pages of a `.qhp`: the names of its other files. Pages link only to these. */
  listed?: ReadonlySet<string>;
}

const EXTENSIONS = {
  source: "*.c++ *.cc *.cpp *.cxx *.mm *.qml *.qdoc *.md",
  header: "*.ch *.h *.h++ *.hh *.hpp *.hxx",
};
/** Where files are looked for when no configuration says. */
const USUAL_FOLDERS = [".", "images", "snippets", "examples"];
const IMAGE_EXTENSIONS = [".png", ".jpg", ".jpeg", ".gif", ".svg", ".webp"];

/** The files of `sources` and `sourcedirs`, or of `headers` and `headerdirs`. Exclusions apply to the folders. */
export function configuredFiles(
  config: Config,
  kind: "source" | "header",
  diagnostics: Diagnostics,
  output: string | undefined,
): PlacedFile[] {
  const isExcluded = exclusions(config, output);
  const fits = nameFilter(config.string(`${kind}s.fileextensions`) || EXTENSIONS[kind]);
  const files = new Map<string, string>();
  for (const item of config.items(`${kind}s`)) {
    if (isFile(pathOf(item))) files.set(pathOf(item), basename(pathOf(item)));
    else diagnostics.warn(`cannot find the file "${item.text}" of ${kind}s`, item.at, lookedFor(item));
  }
  for (const folder of config.paths(`${kind}dirs`)) {
    for (const file of filesUnder(folder, isExcluded)) {
      if (fits(basename(file)) && !files.has(file) && !isExcluded(file))
        files.set(file, isMarkdown(file) ? relativePath(folder, file) : basename(file));
    }
  }
  // From Qt 5 on, an example's documentation may lie beside its code.
  for (const folder of kind === "source" && !isForQt4(config) ? config.paths("exampledirs") : []) {
    for (const file of filesUnder(folder, isExcluded))
      if (file.endsWith(".qdoc") && !isExcluded(file)) files.set(file, basename(file));
  }
  // A symbolic link can make one file appear in two folders.
  const seen = new Set<string>();
  const isNew = (file: string): boolean => seen.size < seen.add(realpathSync.native(file)).size;
  return [...files]
    .filter(([file]) => isNew(file))
    .map(([file, name]) => ({ file, name }))
    .sort((a, b) => compareText(a.file, b.file));
}

export function exclusions(config: Config, output?: string): (path: string) => boolean {
  const folders = config.paths("excludedirs").map((folder) => folder + sep);
  const patterns = config.items("excludefiles").map(({ text, at }) => {
    const pattern = text.startsWith("*") ? text : pathOf({ text, at: { file: escapeWildcards(resolve(at.file)) } });
    return wildcardPattern(pattern.replaceAll("\\", "/"));
  });
  return (path) =>
    path === output ||
    folders.some((folder) => (path + sep).startsWith(folder)) ||
    patterns.some((pattern) => pattern.test(path.replaceAll(sep, "/")));
}

export function warnOfMissingFolders(config: Config, diagnostics: Diagnostics): void {
  for (const key of ["sourcedirs", "headerdirs", "exampledirs", "imagedirs"]) {
    for (const item of config.items(key).filter((each) => !isFolder(pathOf(each)))) {
      diagnostics.warn(`cannot find the folder "${item.text}" of ${key}`, item.at, lookedFor(item));
    }
  }
}

function lookedFor(item: Item): string {
  return `a path is relative to the file that gives it, so this is ${pathOf(item)}`;
}

/** Finds the files that commands name: as the configuration says, and then beside the file with the command. */
export class Finder {
  readonly #config: Config;
  readonly #root: string | undefined;
  readonly #paths = new Map<string, string[]>();
  readonly #found = new Map<string, string | undefined>();
  readonly #listings = new Map<string, Map<string, string>>();
  #sources: Map<string, string[]> | undefined;
  #images: Map<string, string> | undefined;

  constructor({ config, root }: Project) {
    this.#config = config;
    this.#root = root;
  }

  quoted(name: string, at: Position): string | undefined {
    return this.#find(name, at, "examples", ["exampledirs"]);
  }

  included(name: string, at: Position): string | undefined {
    const found = this.#find(name, at, "sources", ["sourcedirs", "exampledirs"]);
    if (found) return found;
    // Any subfolder will do.
    const folders =
      this.#root === undefined ? ["sourcedirs", "exampledirs"].flatMap((key) => this.#pathsOf(key)) : [this.#root];
    this.#sources ??= groupBy(
      folders.flatMap((folder) => filesUnder(folder)),
      (file) => basename(file),
    );
    return this.#sources.get(basename(name))?.find((file) => file.endsWith(join(sep, name)));
  }

  /** Qt 4 needs neither the extension of an image nor its subfolder. */
  image(name: string, at: Position): string | undefined {
    const names = extname(name) ? [name] : IMAGE_EXTENSIONS.map((extension) => name + extension);
    for (const each of names) {
      const file = this.#find(each, at, "images", ["imagedirs"]);
      if (file) return file;
    }
    return names.map((each) => this.images().get(basename(each))).find(Boolean);
  }

  /** Every file under the image folders and the examples' `doc/images`, by its base name. */
  images(): ReadonlyMap<string, string> {
    if (this.#images) return this.#images;
    const under = (folders: string[]): string[] => folders.flatMap((folder) => filesUnder(folder));
    const files = [
      ...under(this.#root === undefined ? this.#pathsOf("imagedirs") : [join(this.#root, "images")]),
      ...under(this.#pathsOf("exampledirs")).filter((file) => dirname(file).endsWith(join(sep, "doc", "images"))),
    ];
    this.#images = new Map(files.reverse().map((file) => [basename(file), file]));
    return this.#images;
  }

  /** The names in a folder, by their folded form. */
  namesIn(folder: string): ReadonlyMap<string, string> {
    const names = this.#listings.get(folder) ?? new Map(entriesOf(folder).map(({ name }) => [foldName(name), name]));
    this.#listings.set(folder, names);
    return names;
  }

  /** The file that Windows and macOS would open for this path. */
  inOtherCase(path: string): string | undefined {
    const name = this.namesIn(dirname(path)).get(foldName(basename(path)));
    return name && [join(dirname(path), name)].find(isFile);
  }

  exampleFolder(name: string, at: Position): string | undefined {
    const folders =
      this.#root === undefined ? [...this.#pathsOf("exampledirs"), dirname(at.file)] : this.#usualFolders(at);
    return folders.map((folder) => resolve(folder, name)).find(isFolder);
  }

  #find(written: string, at: Position, listKey: string, folderKeys: string[]): string | undefined {
    const name = written.replaceAll("\\", "/");
    if (this.#root !== undefined)
      return this.#usualFolders(at)
        .map((folder) => resolve(folder, name))
        .find(isFile);
    const key = `${listKey} ${name}`;
    if (!this.#found.has(key)) {
      const listed = this.#pathsOf(listKey).filter((file) => file.endsWith(join(sep, name)));
      const within = folderKeys.flatMap((each) => this.#pathsOf(each)).map((folder) => resolve(folder, name));
      this.#found.set(key, [...listed, ...within].find(isFile));
    }
    return this.#found.get(key) ?? [resolve(dirname(at.file), name)].find(isFile);
  }

  #usualFolders(at: Position): string[] {
    return [dirname(at.file), this.#root ?? ""].flatMap((folder) => USUAL_FOLDERS.map((usual) => join(folder, usual)));
  }

  #pathsOf(key: string): string[] {
    const paths = this.#paths.get(key) ?? this.#config.paths(key);
    this.#paths.set(key, paths);
    return paths;
  }
}
