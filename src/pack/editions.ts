/** Places and packs a built manual in each of its languages. */
import { join } from "node:path";
import type { OutputFolder } from "../base/output/folder.ts";
import type { LinkSummary } from "../base/page-links.ts";
import { foldName, isHtmlName } from "../base/paths.ts";
import type { GeneratedEdition, GeneratorResult, OutputFile } from "../generator/index.ts";
import { warnOfDeadLinks } from "./check-built.ts";
import type { Job } from "./job.ts";
import { type ManualSummary, type ProjectToPack, writeManual } from "./write-manual.ts";

export interface PlacedEdition extends GeneratedEdition {
  files: OutputFile[];
  /** What goes before the names of its files within `html/`. */
  folder: string;
  /** The `.qch`. */
  output: string;
}

export interface PackedEdition extends ManualSummary {
  htmlDirectory: string;
  pages: number;
}

/** As on most sites, the main language is at the top, and each translation in a folder such as `de/`. */
export function placeEditions(
  manual: GeneratorResult,
  files: OutputFile[],
  directory: string,
  name: string,
): [PlacedEdition, ...PlacedEdition[]] {
  const taken = new Set(files.map((file) => foldName(file.name).split("/")[0]));
  const translations = manual.translations.map((translation) => {
    const code = translation.project.metaData.language?.toLowerCase() ?? "";
    let folder = code;
    while (taken.has(folder)) folder += "_";
    return { ...translation, folder: `${folder}/`, output: join(directory, `${name}-${code}.qch`) };
  });
  return [{ ...manual, files, folder: "", output: join(directory, `${name}.qch`) }, ...translations];
}

/** Packs an edition whose files have been written to `html`. */
export async function packEdition(
  job: Job,
  edition: PlacedEdition,
  html: OutputFolder,
  ready?: ProjectToPack["ready"],
): Promise<PackedEdition> {
  const { project, files, folder, output } = edition;
  const htmlDirectory = join(html.root, folder.slice(0, -1));
  const sources = new Map(files.flatMap((file) => ("file" in file ? [[file.name, file.file]] : [])));
  for (const [name, original] of sources) job.originals.set(join(htmlDirectory, name), original);
  const summaries = new Map<string, LinkSummary>();
  const toPack: ProjectToPack = {
    project,
    root: htmlDirectory,
    convert: false,
    ready,
    digestOf: (name) => html.digestOf(folder + name),
    onLinks: (name, links) => summaries.set(name, links),
  };
  const { summary } = await writeManual(job, toPack, output);
  warnOfDeadLinks(job.readable(output), { label: htmlDirectory, sources, summaries }, job.diagnostics);
  const pages = files.filter((file) => isHtmlName(file.name) && !("isMovedPage" in file));
  return { ...summary, htmlDirectory, pages: pages.length };
}
