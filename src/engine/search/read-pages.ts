// The first half of indexing. It is most of the work, and any number of threads can share it.
import { posix } from "node:path";
import { HelpError } from "../../base/errors.ts";
import { decodePercents, isHtmlName } from "../../base/paths.ts";
import { decodeMarkup, decodeText } from "../../base/text.ts";
import type { ManualFile, StoredFile } from "../../store/manual-file.ts";
import { type PageText, readHtml, readPlainText } from "./page-text.ts";
import { packPassages } from "./passages.ts";
import { joinWords, tidy } from "./words.ts";

export interface ReadPage {
  name: string;
  title: string;
  /** The text, for snippets. */
  passages: Uint8Array[];
  /** As FTS5 is given them. */
  words: string;
  headings: { text: string; anchor: string; line: number }[];
  anchors: Map<string, number>;
  /** The names of the files that it links to. */
  links: string[];
  /** Why the page could not be read. Its title and keywords are still indexed. */
  problem?: string;
}

export function readPage(manual: Pick<ManualFile, "data">, file: StoredFile): ReadPage {
  try {
    const bytes = manual.data(file.id);
    const text = isHtmlName(file.name) ? readHtml(decodeMarkup(bytes).text) : readPlainText(decodeText(bytes).text);
    return describe(file, text);
  } catch (error) {
    if (!(error instanceof HelpError && ["DAMAGED_FILE", "LIMIT_EXCEEDED"].includes(error.code))) throw error;
    return { ...describe(file, readPlainText("")), problem: error.message };
  }
}

function describe({ name, title }: StoredFile, { lines, headings, anchors, links }: PageText): ReadPage {
  const anchorAt = new Map([...anchors].map(([anchor, line]) => [line, anchor]));
  const folder = posix.dirname(name);
  // Qt's generator calls a page without a title "Untitled".
  const stated = title === "Untitled" ? "" : tidy(title);
  return {
    name,
    title: stated || lines[headings[0] ?? -1] || posix.basename(name),
    passages: packPassages(lines),
    words: joinWords(lines),
    headings: headings.map((line) => ({ text: lines[line] ?? "", anchor: anchorAt.get(line) ?? "", line })),
    anchors,
    links: [...links].map((link) => posix.join(folder, decodePercents(link))),
  };
}
