/** Runs the generator's stages. Each takes the result of the one before, and its own part of the settings. */

import { basename, extname } from "node:path";
import type { PluggableList } from "unified";
import type { BuildCache } from "../base/cache/build-cache.ts";
import { unique } from "../base/collections.ts";
import { Diagnostics } from "../base/diagnostics.ts";
import { HelpError } from "../base/errors.ts";
import type { HelpProject } from "../project/model.ts";
import { type ConfigureOptions, configure } from "./config/configure.ts";
import type { ManualSettings } from "./config/settings.ts";
import { enforceWarningLimit, warningLog, withoutSpurious } from "./config/warnings.ts";
import type { OutputFile } from "./model/addresses.ts";
import { type AboutPage, aboutPage } from "./output/about.ts";
import type { Write } from "./output/files.ts";
import { writeIndex, writeOutput } from "./output/write.ts";
import { composePages } from "./pages/compose.ts";
import { readSources } from "./read/read.ts";
import { resolveLinks } from "./resolve/resolve.ts";
import type { OriginalManual } from "./resolve/resolving.ts";

export interface GeneratorOptions extends ConfigureOptions {
  /** These are given each comment and Markdown file, before its links are resolved. */
  remarkPlugins?: PluggableList;
  /** These are given each generated page as a whole document. */
  rehypePlugins?: PluggableList;
  /** Saves work on the Markdown pages that an earlier build has seen. */
  cache?: BuildCache;
  diagnostics: Diagnostics;
  write: Write;
  /** Is given the help project early, if much is still to be written once that is known. */
  onProject?: (project: HelpProject) => void;
}

/** A manual in one language. */
export interface GeneratedEdition {
  /** The base name for its `.qch`. */
  name: string;
  project: HelpProject;
  /** The name that the help project should have among the written files. */
  projectFile: string;
  /** The files and folders that it was made from. */
  inputs: string[];
  /** The name of the filter for its language, if there are others beside it. */
  languageFilter: string | undefined;
  about: AboutPage | undefined;
}

export interface GeneratorResult extends GeneratedEdition {
  /** The picture for Qt Assistant's window. */
  logo: string | undefined;
  /** Their files have the same names as the main language's, so they are not given to `write`. */
  translations: (GeneratedEdition & { files: OutputFile[] })[];
}

/** Writes the pages, assets and `.index` of a `.qdocconf` project or of a plain folder. */
export async function generateManual(source: string, options: GeneratorOptions): Promise<GeneratorResult> {
  const [settings, ...others] = await configure(source, options, options.diagnostics);
  const { edition, original } = await runStages(source, settings, options);
  const translations: GeneratorResult["translations"] = [];
  for (const each of others) {
    const files: OutputFile[] = [];
    const translation = await runStages(source, each, { ...options, write: (file) => files.push(file) }, original);
    nameLanguageInTitle(translation.edition, edition);
    translations.push({ ...translation.edition, files });
  }
  const inputs = unique([edition, ...translations].flatMap((each) => each.inputs));
  return { ...edition, inputs, logo: settings.read.site?.logo?.file, translations };
}

/** Qt Assistant shows the languages side by side, and they would look alike under one title. */
function nameLanguageInTitle(translation: GeneratedEdition, main: GeneratedEdition): void {
  const [top, mainTop] = [translation, main].map(({ project }) => project.filterSections[0]?.contents[0]);
  if (top && top.title === mainTop?.title) top.title += ` – ${translation.languageFilter}`;
}

async function runStages(
  source: string,
  settings: ManualSettings,
  options: GeneratorOptions,
  original?: OriginalManual,
): Promise<{ edition: GeneratedEdition; original: OriginalManual }> {
  const { remarkPlugins = [], rehypePlugins = [], write } = options;
  const diagnostics = withoutSpurious(settings.warnings, options.diagnostics);
  // What a plugin does may depend on anything, such as other files or the date.
  const cache = remarkPlugins.length + rehypePlugins.length === 0 ? options.cache : undefined;

  const topics = await readSources(settings.read, options, diagnostics, cache);
  if (topics.library.pages.all.length === 0) throw nothingToBuild(source, settings.read.root !== undefined);
  const resolved = resolveLinks(topics, settings.resolve, diagnostics, original);
  const pages = composePages(resolved, settings.pages);
  const { project, projectFile, copied } = await writeOutput(pages, resolved, settings.output, {
    rehypePlugins,
    cache,
    write,
    onProject: options.onProject,
    diagnostics,
  });
  const about = settings.read.site && aboutPage(settings.read.site, resolved.manual.text, diagnostics);

  const log = warningLog(settings.warnings, options.diagnostics);
  if (log) write(log);
  enforceWarningLimit(settings.warnings, options.diagnostics);
  const inputs = unique([...settings.inputs, ...topics.inputs, ...copied, ...(about ? [about.file] : [])]);
  const name = basename(projectFile, extname(projectFile));
  return {
    edition: { name, project, projectFile, inputs, languageFilter: settings.languageFilter, about },
    original: { library: topics.library, keywords: project.filterSections.flatMap(({ keywords }) => keywords) },
  };
}

/**
 * Writes only the `.index` file, so that manuals which link to each other can be built from nothing. Warnings are left
 * to the run that makes the pages. Returns the files and folders that were read.
 */
export async function generateIndex(source: string, options: GeneratorOptions): Promise<string[]> {
  const errorsOnly = new Diagnostics((item) => {
    if (item.severity === "error") options.diagnostics.add(item);
  });
  const [settings] = await configure(source, options, errorsOnly);
  const topics = await readSources(settings.read, {}, errorsOnly);
  writeIndex(topics.library, settings.output, options.write);
  return unique([...settings.inputs, ...topics.inputs]);
}

function nothingToBuild(source: string, isPlain: boolean): HelpError {
  const hint = isPlain
    ? "a manual's folder holds .md or .html files, or .qdoc files with a \\page comment"
    : "sourcedirs must name the folders of the sources, and sources.fileextensions their kinds, such as *.qdoc";
  return new HelpError("INVALID_PROJECT", "there are no pages to build", { position: { file: source }, hint });
}
