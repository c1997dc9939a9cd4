import { resolve } from "node:path";
import { append, groupBy, unique } from "../base/collections.ts";
import type { Diagnostics } from "../base/diagnostics.ts";
import type { Keyword } from "../project/model.ts";
import { Config } from "./config/config.ts";
import { LABEL_PREFIX } from "./config/labels.ts";
import { stageSettings } from "./config/stages.ts";
import { type PlacedFile, pageOf } from "./model/addresses.ts";
import { withDescendants } from "./model/topic.ts";
import { OutputFiles, type Write } from "./output/files.ts";
import { writePages } from "./output/html/write.ts";
import { explicitKeywords } from "./output/keywords.ts";
import { composePages } from "./pages/compose.ts";
import { sourceOf } from "./read/library/page-table.ts";
import { readSources } from "./read/read.ts";
import { resolveLinks } from "./resolve/resolve.ts";

export interface ConvertOptions {
  /** The help project's folder. Images are taken only from inside it. */
  root: string;
  /** The names of the project's other files, which pages may link to and use. */
  otherFiles: Iterable<string>;
  /** The help project's, which may give its language and labels. */
  metaData: Readonly<Record<string, string>>;
  diagnostics: Diagnostics;
  write: Write;
}

export interface ConvertedSource {
  /** Its pages, with the style sheet and the images that they use. */
  files: string[];
  /** Where a reference to the source leads. */
  page: string | undefined;
  keywords: Keyword[];
}

/** Runs the stages on the qdoc and Markdown files that a help project lists. It has its own contents and index. */
export async function convertPages(
  sources: PlacedFile[],
  { root, otherFiles, metaData, diagnostics, write }: ConvertOptions,
): Promise<Map<string, ConvertedSource>> {
  const placed = sources.map(({ name, file }) => ({ name, file: resolve(file) }));
  const listed = { sources: placed, headers: [], qmldirs: [], root: resolve(root), listed: new Set(otherFiles) };
  const config = new Config();
  for (const [name, text] of Object.entries(metaData)) {
    const value = [{ text, at: { file: root } }];
    if (name === "language") config.set("naturallanguage", value);
    else if (name.startsWith(LABEL_PREFIX)) config.set(`labels.${name.slice(LABEL_PREFIX.length)}`, value);
  }
  const settings = await stageSettings(config, listed, [], diagnostics);
  const read = await readSources(settings.read, {}, diagnostics);
  const resolved = resolveLinks(read, { ...settings.resolve, contents: [] }, diagnostics);
  const pages = composePages(resolved, settings.pages);
  const { written } = await writePages(pages, settings.output.html, [], new OutputFiles(write), diagnostics);

  const files = new Map<string | undefined, string[]>();
  for (const [topic, names] of written) for (const name of names) append(files, sourceOf(topic), name);
  const { library } = read;
  const topics = groupBy(withDescendants(library.topics), sourceOf);
  return new Map(
    sources.map(({ name, file: path }) => {
      const file = resolve(path);
      const main = library.pages.writtenIn(file);
      const identifiers = resolved.identifiers.filter(({ position }) => position?.file === file);
      const keywords = [...(topics.get(file) ?? []).flatMap(explicitKeywords), ...identifiers];
      return [name, { files: unique(files.get(file) ?? []), page: main && pageOf(main), keywords }];
    }),
  );
}
