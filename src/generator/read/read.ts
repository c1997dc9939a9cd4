/** The second stage: reads the sources into topics, each with its comment as mdast. */

import type { PluggableList } from "unified";
import type { BuildCache } from "../../base/cache/build-cache.ts";
import type { Diagnostics } from "../../base/diagnostics.ts";
import type { Doc } from "../../markup/doc.ts";
import type { ReadSettings } from "../config/settings.ts";
import type { Topic } from "../model/topic.ts";
import { TOPIC_COMMANDS, warnOfIdleCommands } from "./commands.ts";
import type { CppReference } from "./cpp/reference.ts";
import { type Example, readExamples } from "./examples.ts";
import { readIndex } from "./index-file/read-index.ts";
import { Skimmer } from "./index-file/skimmer.ts";
import { inheritSince } from "./inherited-since.ts";
import { Library } from "./library/library.ts";
import { MarkdownPages } from "./markdown-pages.ts";
import { readProse } from "./prose.ts";
import type { QmlReference } from "./qml/read-qml.ts";
import { type CommentedSource, SourceReader } from "./reading.ts";

export interface ReadManual {
  library: Library;
  examples: ReadonlyMap<Topic, Example>;
  cpp: CppReference | undefined;
  qml: QmlReference | undefined;
  /** Every file that was read. */
  inputs: string[];
}

const QML_FILE = /\.(qml|m?js)$/i;

export async function readSources(
  settings: ReadSettings,
  { remarkPlugins = [], rehypePlugins = [] }: { remarkPlugins?: PluggableList; rehypePlugins?: PluggableList },
  diagnostics: Diagnostics,
  cache?: BuildCache,
): Promise<ReadManual> {
  const files = new SourceReader(settings, diagnostics, {
    hasPlugins: remarkPlugins.length + rehypePlugins.length > 0,
  });
  const skimmer = new Skimmer(settings.indexes, settings.sources.length);
  const otherManuals = settings.indexes.map(
    (file) => () => readIndex(file, settings.baseOfManual, diagnostics, skimmer.take(file)),
  );
  const library = new Library(otherManuals, diagnostics);
  const plugins =
    remarkPlugins.length > 0 ? (await import("./remark-plugins.ts")).attachRemarkPlugins(remarkPlugins) : undefined;
  const markdown = new MarkdownPages(settings, plugins?.syntax, files, diagnostics, cache);
  const reading = { settings, files, markdown, library, diagnostics };

  const sources = settings.sources.flatMap((file) => readProse(reading, file) ?? []);
  markdown.finish();
  // The readers of C++ and QML are large, and most manuals need neither.
  const cpp = hasCpp(settings, sources)
    ? await (await import("./cpp/read-cpp.ts")).readCpp(reading, sources)
    : undefined;
  const qml = hasQml(settings, sources)
    ? (await import("./qml/read-qml.ts")).readQml(reading, sources, cpp)
    : undefined;
  const examples = readExamples(reading);
  if (settings.inheritsSince) inheritSince(library);
  warnOfIdleCommands(library.topics, diagnostics);
  await plugins?.run(reading);
  library.freeze();

  return {
    library,
    examples,
    cpp,
    qml,
    inputs: [...files.inputs],
  };
}

const isAboutQml = ({ topics }: Doc): boolean => TOPIC_COMMANDS.get(topics[0]?.name ?? "") === "qml";

function hasCpp({ headers }: ReadSettings, sources: CommentedSource[]): boolean {
  return headers.length > 0 || sources.some(({ file, docs }) => !QML_FILE.test(file) && !docs.every(isAboutQml));
}

function hasQml({ qmldirs }: ReadSettings, sources: CommentedSource[]): boolean {
  return (
    qmldirs.length > 0 || sources.some(({ file, docs }) => docs.some((doc) => QML_FILE.test(file) || isAboutQml(doc)))
  );
}
