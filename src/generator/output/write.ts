/** The last stage: writes the pages, the files that they use, the `.index` and the help projects. */

import type { PluggableList } from "unified";
import type { BuildCache } from "../../base/cache/build-cache.ts";
import type { Diagnostics } from "../../base/diagnostics.ts";
import { formatHelpProject } from "../../project/format.ts";
import type { HelpProject } from "../../project/model.ts";
import type { OutputSettings } from "../config/settings.ts";
import type { FinishedPage, Page } from "../model/page.ts";
import type { ResolvedManual } from "../resolve/resolve.ts";
import { OutputFiles, type Write } from "./files.ts";
import { helpProject } from "./help-project.ts";
import { writePages } from "./html/write.ts";
import { formatIndex } from "./index-file.ts";
import { formatManifest } from "./manifest.ts";
import { formatTagFile } from "./tag-file.ts";

export interface OutputOptions {
  rehypePlugins: PluggableList;
  cache?: BuildCache;
  write: Write;
  /** Is given the help project early, if much is still to be written once that is known. */
  onProject?: (project: HelpProject) => void;
  diagnostics: Diagnostics;
}

export interface WrittenOutput {
  /** The help project that is to be packed. It is left to the caller to write it as `projectFile`. */
  project: HelpProject;
  projectFile: string;
  /** The paths of the files that were copied. */
  copied: string[];
}

export async function writeOutput(
  pages: AsyncIterable<Page | FinishedPage>,
  resolved: ResolvedManual,
  settings: OutputSettings,
  { rehypePlugins, cache, write, onProject, diagnostics }: OutputOptions,
): Promise<WrittenOutput> {
  const { library, contents, identifiers } = resolved;
  const files = new OutputFiles(write);
  const { movedPages } = await writePages(pages, settings.html, rehypePlugins, files, diagnostics, cache);
  for (const asset of settings.assets) files.put(asset);
  // These come last, so that they take only the names that are free.
  if (settings.keepsAddresses) for (const page of movedPages) files.put(page);

  const [packed, ...others] = settings.helpProjects.map((each, index) => ({
    projectFile: each.fileName,
    project: helpProject(
      each,
      { topics: library.topics, contents: contents[index] ?? [], identifiers },
      files,
      diagnostics,
    ),
  }));
  // The `.index` of a reference has a line for each member, and takes longer to write than the project does.
  if (packed && (resolved.cpp || resolved.qml)) onProject?.(packed.project);
  // These describe the manual and are no part of it, so they pass `files` by.
  for (const { projectFile, project } of others) write({ name: projectFile, data: formatHelpProject(project) });
  writeIndex(library, settings, write);
  if (settings.tagFile) write({ name: settings.tagFile, data: formatTagFile(library.topics) });
  const [helpSettings] = settings.helpProjects;
  if (helpSettings && resolved.examples.size > 0) {
    write({ name: "examples-manifest.xml", data: formatManifest(resolved, settings.manifest, helpSettings) });
  }
  return { ...(packed as NonNullable<typeof packed>), copied: files.copied };
}

export function writeIndex(library: ResolvedManual["library"], { index }: OutputSettings, write: Write): void {
  if (index) write({ name: index.fileName, data: formatIndex(library.topics, index) });
}
