import { statSync } from "node:fs";
import { basename, extname, join, posix } from "node:path";
import { append, groupBy } from "../base/collections.ts";
import { type Diagnostic, plural } from "../base/diagnostics.ts";
import { FolderWriter } from "../base/folder-writer.ts";
import { foldName } from "../base/paths.ts";
import { escapeWildcards } from "../base/wildcard.ts";
import { formatHelpProject } from "../project/format.ts";
import type { FilterSection, HelpProject } from "../project/model.ts";
import { type ManualFile, withManual } from "../store/manual-file.ts";
import { Job, type JobOptions } from "./job.ts";
import { isMarkupName } from "./plan.ts";

export interface ExtractOptions extends JobOptions {
  outputDirectory: string;
}

export interface ExtractResult {
  /** The `.qhp` that builds the manual again. */
  output: string;
  files: number;
  diagnostics: Diagnostic[];
}

/** Unpacks a `.qch` into its files and a project. Nothing is written outside the folder. */
export function extractHelp(file: string, options: ExtractOptions): Promise<ExtractResult> {
  return Job.run(options, async (job) =>
    withManual(file, (manual) => {
      const warn = (message: string, hint?: string): void => job.diagnostics.warn(message, { file }, hint);
      const files = manual.files().filter(({ name }) => FolderWriter.isSafeName(name));
      for (const { name } of manual.files()) {
        if (!FolderWriter.isSafeName(name)) warn(`${name} is left out: it would lie outside the folder`);
      }
      const dead = manual.deadKeywords().length;
      if (dead > 0) warn(`left out ${plural(dead, "keyword")} with no file to lead to`, '"qhelp check" names them');
      const project = projectOf(manual);
      job.assertClean();

      const writer = new FolderWriter(options.outputDirectory);
      for (const [index, { id, name }] of files.entries()) {
        writer.write(name, manual.data(id));
        options.onProgress?.({ done: index + 1, total: files.length });
      }
      const taken = groupBy(
        files.map(({ name }) => name),
        foldName,
      );
      for (const names of taken.values()) {
        const distinct = new Set(names.map((name) => names.length > 1 && statSync(join(writer.root, name)).ino));
        if (distinct.size < names.length) warn(`${names.join(" and ")} are one file on this system; the last is kept`);
      }
      let projectName = `${basename(file, extname(file))}.qhp`;
      while (taken.has(foldName(projectName))) projectName = `_${projectName}`;
      writer.write(projectName, formatHelpProject(project));
      return { output: join(writer.root, projectName), files: files.length, diagnostics: job.diagnostics.items };
    }),
  );
}

function projectOf(manual: ManualFile): HelpProject {
  const { qchVersion: _, ...metaData } = Object.fromEntries(manual.metaData);
  return {
    namespace: manual.namespace,
    virtualFolder: manual.virtualFolder,
    metaData,
    customFilters: [...manual.customFilters()].map(([name, filterAttributes]) => ({ name, filterAttributes })),
    filterSections: sectionsOf(manual),
  };
}

/** A manual does not keep its sections, only each item's attributes. These sections give every item the same again. */
function sectionsOf(manual: ManualFile): FilterSection[] {
  const sections: FilterSection[] = [];
  const alike = new Map<string, { section: FilterSection; identifiers: Set<string> }[]>();
  const keyOf = (attributes: string[]): string => JSON.stringify(attributes.toSorted());
  const add = (filterAttributes: string[]): { section: FilterSection; identifiers: Set<string> } => {
    const entry = {
      section: { filterAttributes, contents: [], keywords: [], files: [] },
      identifiers: new Set<string>(),
    };
    sections.push(entry.section);
    append(alike, keyOf(filterAttributes), entry);
    return entry;
  };
  const first = (attributes: string[]): FilterSection => (alike.get(keyOf(attributes))?.[0] ?? add(attributes)).section;

  for (const { id, entries } of manual.contents()) add(manual.attributesOf("Contents", id)).section.contents = entries;
  for (const { id, name, identifier, file, anchor } of manual.keywords()) {
    if (!FolderWriter.isSafeName(file) || !(name || identifier)) continue;
    const attributes = manual.attributesOf("Index", id);
    // Within one section only the first keyword with an identifier would count.
    const entry =
      alike.get(keyOf(attributes))?.find(({ identifiers }) => !identifiers.has(identifier)) ?? add(attributes);
    if (identifier) entry.identifiers.add(identifier);
    const path = file.replaceAll("#", "%23");
    entry.section.keywords.push({
      name: name || undefined,
      id: identifier || undefined,
      ref: anchor ? `${path}#${anchor}` : path,
    });
  }
  const sets = manual.attributeSets();
  for (const { id, name } of manual.files()) {
    if (!FolderWriter.isSafeName(name)) continue;
    const path = posix.join(posix.dirname(name), escapeWildcards(posix.basename(name)));
    const listed = isMarkupName(name) ? { path, convert: false } : { path };
    for (const attributes of splitInto(sets, manual.attributesOf("File", id))) first(attributes).files.push(listed);
  }
  return sections;
}

/** A file that several sections listed has the attributes of them all. */
function splitInto(sets: string[][], attributes: string[]): string[][] {
  const parts = sets.filter((set) => set.every((name) => attributes.includes(name)));
  const whole = parts.find((set) => set.length === attributes.length);
  return !whole && parts.length > 0 && new Set(parts.flat()).size === attributes.length ? parts : [attributes];
}
