import { existsSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import type { PluggableList } from "unified";
import type { BuildCache } from "../base/cache/build-cache.ts";
import { fingerprintOf } from "../base/cache/fingerprint.ts";
import { HelpError } from "../base/errors.ts";
import { realLocation } from "../base/files.ts";
import { OutputFolder } from "../base/output/folder.ts";
import { isInside } from "../base/paths.ts";
import { recordingReads } from "../base/reads.ts";
import { readBytes } from "../base/text.ts";
import type { OutputFile } from "../generator/index.ts";
import { formatHelpProject } from "../project/format.ts";
import type { HelpProject } from "../project/model.ts";
import { checkNamespace, checkVirtualFolder } from "../project/names.ts";
import { assistantSettingsOf } from "./built-settings.ts";
import { assertNotForeign, BUILD_OWNER, unrecordedBuilds } from "./earlier-build.ts";
import { EarlyPacker } from "./early-packer.ts";
import { type PackedEdition, packEdition, placeEditions } from "./editions.ts";
import type { HelpResult } from "./generate.ts";
import { Job, type JobOptions } from "./job.ts";
import { draftCollection } from "./write-collection.ts";

export interface BuildManualOptions extends JobOptions {
  /** Gets `html/`, `NAME.qch` and `NAME.qhc`. */
  outputDirectory: string;
  /** Where the `.index` files of the manuals in `depends` are. */
  indexDirectories?: string[];
  /** Where QML modules are installed, besides the configuration's `importdirs`. */
  importPaths?: string[];
  /** In place of the one that is configured or derived. */
  namespace?: string;
  /** For a folder: the file to read in place of its `qhelp.yml`. */
  settingsFile?: string;
  /** The `NAME` of the `.qch` and `.qhc`, in place of the one that is configured or derived. */
  name?: string;
  /** Replaces files in the output folder that no earlier build wrote, or that were changed since. */
  force?: boolean;
  /** These are given the mdast of each Markdown file and qdoc comment, before its links are resolved. */
  remarkPlugins?: PluggableList;
  /** These are given the hast of each generated page, as a whole document. */
  rehypePlugins?: PluggableList;
}

export interface BuildManualResult extends HelpResult {
  /** The `.qhc`. */
  collection: string;
  htmlDirectory: string;
  pages: number;
  /** The folders in which a new file could change the manual. */
  searchedFolders: string[];
  /** The manuals in the other languages, which the collection holds too. */
  translations: BuiltTranslation[];
}

export interface BuiltTranslation extends PackedEdition {
  /** As BCP 47 spells it. */
  language: string;
}

/** Builds a folder of pages, or a `.qdocconf` project, into HTML, a manual and a collection that holds it. */
export function buildManual(source: string, options: BuildManualOptions): Promise<BuildManualResult> {
  const earlyPacker = new EarlyPacker();
  const built = Job.run(options, async (job) => {
    const { diagnostics } = job;
    const { indexDirectories, importPaths, namespace, settingsFile, remarkPlugins, rehypePlugins } = options;
    if (namespace !== undefined) checkNamespace(namespace);
    if (options.name !== undefined) checkFileName(options.name);
    const directory = resolve(options.outputDirectory);
    const { generateManual } = await import("../generator/index.ts");
    job.status(`Reading ${source}`);
    const files = new Map<string, OutputFile>();
    // A rebuild finds most pages packed already, in the earlier manual.
    const isRebuild = job.mayReuse && existsSync(job.options.earlierDirectory ?? join(directory, "html"));
    const write = (given: OutputFile): void => {
      // A text is encoded once, for its digest, its file and the manual.
      const file =
        "data" in given && typeof given.data === "string" ? { ...given, data: Buffer.from(given.data) } : given;
      files.set(file.name, file);
      if (!isRebuild) earlyPacker.add(file);
    };
    const settings = {
      indexDirectories,
      importPaths,
      namespace,
      settingsFile,
      remarkPlugins,
      rehypePlugins,
      exclude: directory,
    };
    const cache = await job.cacheOf(`${resolve(source)} ${settingsFile ?? ""}`);
    const reads = { files: job.inputs, folders: job.searchedFolders };
    const manual = await recordingReads(reads, () =>
      generateManual(source, {
        ...settings,
        cache,
        diagnostics,
        write,
        onProject: (project) => earlyPacker.addProject(project),
      }),
    );
    const { name = manual.name } = options;
    const editions = placeEditions(manual, [...files.values()], directory, name);
    for (const { project } of editions) {
      checkNamespace(project.namespace, { file: source });
      checkVirtualFolder(project.virtualFolder, { file: source });
    }
    for (const input of manual.inputs) job.inputs.add(input);
    const assistant = await assistantSettingsOf(job, manual);
    // Packing adds the written pages to the job's inputs, and they are no sources.
    const inputs = [...job.inputs];
    const searchedFolders = [...job.searchedFolders];
    if (options.strict) job.assertClean();

    const htmlDirectory = join(directory, "html");
    const collection = join(directory, `${name}.qhc`);
    assertHoldsNoSources(htmlDirectory, source, manual.inputs);
    // A translation may be new to a folder that this manual was built into before.
    const newEditions = editions.slice(1).filter(({ folder }) => !existsSync(join(htmlDirectory, folder)));
    const folderOptions = {
      owner: BUILD_OWNER + name,
      sharesWith: (owner: string) => owner.startsWith(BUILD_OWNER),
      unrecordedOutput: () => unrecordedBuilds(directory, manual.name, new Set([...files.keys(), manual.projectFile])),
      force: options.force,
      leavesUnchanged: job.mayReuse && existsSync(htmlDirectory),
      strict: options.strict,
      diagnostics,
    };
    return OutputFolder.use(htmlDirectory, folderOptions, async (html) => {
      // Pages are written even after an error, so that the ones without faults can be looked at.
      for (const { folder, files, project, projectFile } of editions) {
        for (const file of files) html.write(folder + file.name, "data" in file ? file.data : readBytes(file.file));
        html.write(folder + projectFile, await projectText(project, cache, earlyPacker));
      }
      const beforeChange = (wroteBefore: boolean): void => {
        job.assertMayReplace([...editions.map(({ output }) => output), collection]);
        if (options.force) return;
        const unproven = wroteBefore ? newEditions : editions;
        const namespaces = new Map(unproven.map(({ output, project }) => [output, project.namespace]));
        assertNotForeign(namespaces, wroteBefore ? undefined : collection);
      };
      await html.commit({ sources: inputs, beforeChange });
      job.assertClean();

      const main = await packEdition(job, editions[0], html, await earlyPacker.finish());
      const translations: BuiltTranslation[] = [];
      for (const edition of editions.slice(1)) {
        const { language = "" } = edition.project.metaData;
        translations.push({ ...(await packEdition(job, edition, html)), language });
      }
      const manuals = editions.map(({ output }) => ({ path: output }));
      draftCollection(job, manuals, assistant, collection);
      await job.commit();
      return { ...main, collection, translations, diagnostics: diagnostics.items, inputs, searchedFolders };
    });
  });
  return built.finally(() => earlyPacker.close());
}

/** Most edits leave the project as it is, and then its writer need not even be loaded. */
async function projectText(project: HelpProject, cache: BuildCache | undefined, early: EarlyPacker): Promise<string> {
  const json = JSON.stringify(project);
  const key = fingerprintOf("project", json);
  const text = cache?.get<string>(key) ?? (await early.textOf(json)) ?? formatHelpProject(project);
  cache?.set(key, text);
  return text;
}

function checkFileName(name: string): void {
  if (name !== "" && !/[\\/]/.test(name)) return;
  throw new HelpError("USAGE", `"${name}" cannot be the name of a manual's files`, {
    hint: "give a plain name, such as app; the output folder has its own option",
  });
}

/** Pages written among the sources would be taken for sources by the next build. */
function assertHoldsNoSources(htmlDirectory: string, source: string, inputs: string[]): void {
  if (!existsSync(htmlDirectory)) return;
  const html = realLocation(htmlDirectory);
  const isSourceFolder = (input: string): boolean => statSync(input, { throwIfNoEntry: false })?.isDirectory() === true;
  const held = [source, ...inputs.filter(isSourceFolder)].find((input) => isInside(html, realLocation(input)));
  if (held === undefined) return;
  throw new HelpError("USAGE", `the pages would be written to ${htmlDirectory}, which holds the sources at ${held}`, {
    hint: "choose another output folder",
  });
}
