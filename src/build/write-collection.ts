import { existsSync, statSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { sourceDate } from "../base/clock.ts";
import { LineMap, plural } from "../base/diagnostics.ts";
import { HelpError, type Position } from "../base/errors.ts";
import { decodePercents } from "../base/paths.ts";
import { decodeMarkup, readBytes } from "../base/text.ts";
import { hasScheme } from "../base/url.ts";
import type { AssistantProject, ListedFile } from "../project/model.ts";
import { qtTime } from "../store/collection-copies.ts";
import { writeCollection } from "../store/collection-editor.ts";
import { withManual } from "../store/manual-file.ts";
import { type AssistantSettings, encodeSettings, SWITCH_DEFAULTS } from "../store/settings.ts";
import type { FileFinder } from "./file-finder.ts";
import type { Job } from "./job.ts";

export interface CollectionSummary {
  /** The `.qhc`. */
  output: string;
  /** The namespaces of the registered manuals. */
  registered: string[];
  /** In bytes. */
  size: number;
}

/** Writes a collection into a draft of the job. The manuals, by absolute path, may be drafts of the job too. */
export function draftCollection(
  job: Job,
  manuals: ListedFile[],
  settings: AssistantSettings,
  output: string,
): CollectionSummary {
  job.status(`Registering ${plural(manuals.length, "manual")} in ${basename(output)}`);
  for (const { path } of manuals) if (job.readable(path) === path) job.inputs.add(path);
  const draft = job.draft(output);
  const owners = new Map<string, string>();
  const now = sourceDate() ?? new Date();
  writeCollection(draft, output, (editor) => {
    for (const { path, position } of manuals) {
      at(position, () =>
        withManual(job.readable(path), (manual) => {
          const owner = owners.get(manual.namespace) ?? path;
          if (owner !== path) {
            throw new HelpError(
              "ALREADY_REGISTERED",
              `${path} and ${owner} both have the namespace ${manual.namespace}`,
            );
          }
          owners.set(manual.namespace, path);
          editor.register(manual, path);
        }),
      );
    }
    for (const [key, value] of encodeSettings({ ...SWITCH_DEFAULTS, ...settings })) editor.setValue(key, value);
    editor.setValue("CreationTime", Math.floor(now.getTime() / 1000));
    if (manuals.length > 0) editor.setValue("LastRegisterTime", qtTime(now));
  });
  return { output, registered: [...owners.keys()], size: statSync(draft).size };
}

/** Gives an error about another file the place where the project names that file. */
function at(position: Position | undefined, work: () => void): void {
  try {
    work();
  } catch (error) {
    if (!(error instanceof HelpError) || error.position) throw error;
    throw new HelpError(error.code, error.message, { position, hint: error.hint, cause: error.cause });
  }
}

/** Reads the icons and about pages that a project names. */
export async function loadSettings(
  job: Job,
  assistant: AssistantProject,
  finder: FileFinder,
): Promise<AssistantSettings> {
  const read = (listed: ListedFile): { file: string; data: Buffer } => {
    const file = finder.locate(listed);
    job.inputs.add(file);
    return { file, data: readBytes(file, undefined, listed.position) };
  };
  const { applicationIcon, aboutIcon, aboutFiles = {}, ...options } = assistant;
  const texts = new Map<string, Uint8Array>();
  const images = new Map<string, Uint8Array>();
  for (const [language, listed] of Object.entries(aboutFiles)) {
    const { file, data } = read(listed);
    texts.set(language, data);
    const { scanPage } = await import("./page-links.ts");
    const { text } = decodeMarkup(data);
    const lines = new LineMap(file, text);
    for (const { kind, target, offset } of scanPage(text).links) {
      if (kind !== "image" || hasScheme(target)) continue;
      const image = resolve(dirname(file), decodePercents(target));
      if (existsSync(image)) images.set(target, read({ path: image }).data);
      else job.diagnostics.warn(`the image ${target} does not exist`, lines.position(offset));
    }
  }
  return {
    ...options,
    applicationIcon: applicationIcon && read(applicationIcon).data,
    aboutIcon: aboutIcon && read(aboutIcon).data,
    aboutTexts: texts.size > 0 ? Object.fromEntries(texts) : undefined,
    aboutImages: images.size > 0 ? Object.fromEntries(images) : undefined,
  };
}
