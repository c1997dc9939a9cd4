import { existsSync, statSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { sourceDate } from "../base/clock.ts";
import { plural } from "../base/diagnostics.ts";
import { type Position, unlessUnreadable } from "../base/errors.ts";
import type { LinkSummary } from "../base/page-links.ts";
import { warnOfEncoding } from "../base/text.ts";
import type { HelpProject } from "../project/model.ts";
import { walkContents } from "../store/contents.ts";
import { helpFileKind } from "../store/help-file.ts";
import { type ManualOutline, ManualWriter } from "../store/manual-writer.ts";
import { roundTimeDown } from "../store/time-stamp.ts";
import type { Job } from "./job.ts";
import type { PackedFile, PackInput } from "./pack-file.ts";
import { PackedRecord } from "./packed-record.ts";
import { Packer } from "./packer.ts";
import { type ManualPlan, planManual } from "./plan.ts";

/** A smaller manual is compared with the earlier one in about the time that a record of it takes to load and save. */
const LEAST_RECORDED_BYTES = 2 * 1024 * 1024;

export interface ManualSummary {
  /** The `.qch`. */
  output: string;
  namespace: string;
  files: number;
  keywords: number;
  contents: number;
  /** In bytes. */
  size: number;
}

export interface ProjectToPack {
  project: HelpProject;
  /** The folder that the project's paths start from. */
  root: string;
  convert: boolean;
  /** Where a collection project asks for this manual. */
  position?: Position;
  /** The other files that the job writes, such as the collection. */
  otherOutputs?: string[];
  /** The manual is built only to be checked, so its name means nothing to the user. */
  trial?: boolean;
  /** The files that are packed already, by name. */
  ready?: ReadonlyMap<string, PackedFile | undefined>;
  /** Gives the digest of a file that the job has just written, whose times are too recent to tell anything. */
  digestOf?: (name: string) => string | undefined;
  /** Is given the summary of each page's links. */
  onLinks?: (name: string, links: LinkSummary) => void;
}

export interface WrittenManual {
  summary: ManualSummary;
  /** Where each stored file came from, unless it was compiled. */
  sources: Map<string, string>;
}

/** Writes a manual into a draft of the job. */
export async function writeManual(job: Job, source: ProjectToPack, output: string): Promise<WrittenManual> {
  const { project, root, convert, position, otherOutputs = [], trial } = source;
  const outputs = [output, ...otherOutputs].filter(isEarlierOutput);
  const onNote = (note: string): void => job.status(note);
  const plan = await planManual(project, { root, convert, outputs, diagnostics: job.diagnostics, onNote });
  for (const input of plan.inputs) job.inputs.add(input);
  for (const folder of plan.searchedFolders) job.searchedFolders.add(folder);
  if (!trial) job.status(`Packing ${plural(plan.files.length, "file")} for ${basename(output)}`);
  const draft = job.draft(output, position);
  const { sections } = await pack(job, source, plan, draft, output);
  roundTimeDown(draft);
  return {
    summary: {
      output,
      namespace: project.namespace,
      files: plan.files.length,
      keywords: sections.reduce((sum, { keywords }) => sum + keywords.length, 0),
      contents: sections.reduce((sum, { contents }) => sum + [...walkContents(contents)].length, 0),
      size: statSync(draft).size,
    },
    sources: new Map(plan.files.flatMap((input) => ("file" in input ? [[input.name, input.file]] : []))),
  };
}

/** A help file in an output's place is no input, even if a wildcard matches it. Any other file there is one. */
function isEarlierOutput(file: string): boolean {
  return /\.(qch|qhc)$/i.test(file) || (existsSync(file) && unlessUnreadable(() => helpFileKind(file)) !== undefined);
}

async function recordFor(job: Job, source: ProjectToPack, { files }: ManualPlan): Promise<PackedRecord | undefined> {
  const isSmall = files.reduce((sum, { size }) => sum + size, 0) < LEAST_RECORDED_BYTES;
  // A job that has written the files has its cache open already.
  if (source.trial || (isSmall && !source.digestOf)) return undefined;
  const { namespace } = source.project;
  const cache = await job.cacheOf(`${resolve(source.root)} ${namespace}`);
  return cache && new PackedRecord(cache, namespace);
}

async function pack(
  job: Job,
  source: ProjectToPack,
  plan: ManualPlan,
  draft: string,
  output: string,
): Promise<ManualOutline> {
  const record = await recordFor(job, source, plan);
  const stamped = (input: PackInput): PackInput => ({ ...input, stamp: source.digestOf?.(input.name) ?? input.stamp });
  const files = record ? plan.files.map((input) => record.recall(stamped(input))) : plan.files;
  const { earlierDirectory } = job.options;
  const previous = earlierDirectory === undefined ? output : join(earlierDirectory, basename(output));
  const options = {
    reproducible: sourceDate() !== undefined,
    previous: job.mayReuse && existsSync(previous) ? previous : undefined,
    summarizesLinks: source.onLinks !== undefined,
  };
  const packer = new Packer(files, options, job.threads, source.ready);
  let writer: ManualWriter | undefined;
  try {
    const outline = plan.outline();
    writer = new ManualWriter(draft, output);
    writer.writeOutline(outline);
    let done = 0;
    for await (const [input, result] of packer.results()) {
      const { title, packed, doubt, links } = result;
      if (links) source.onLinks?.(input.name, links);
      record?.add(input, result);
      writer.addFile(input.name, title, packed);
      if (doubt && "file" in input) {
        warnOfEncoding(job.diagnostics, job.originals.get(input.file) ?? input.file, doubt);
      }
      job.options.onProgress?.({ done: ++done, total: files.length });
    }
    writer.finish();
    record?.store();
    return outline;
  } finally {
    writer?.close();
    await packer.close();
  }
}
