// The first half of indexing. It is most of the work, and any number of threads can share it.
import { posix } from "node:path";
import { HelpError } from "../../../base/errors.ts";
import { decodePercents, isHtmlName } from "../../../base/paths.ts";
import { decodeMarkup, decodeText } from "../../../base/text.ts";
import type { ManualFile, StoredFile } from "../../../store/manual-file.ts";
import { detectLanguage } from "../language/detect.ts";
import { ENGLISH, type Language, primaryTag } from "../language/language.ts";
import { loadLanguage } from "../language/load-language.ts";
import { readHtml, readPlainText, type VisibleText } from "../page-text.ts";
import { MOST_LINES } from "../paragraphs.ts";
import { joinLine, spellingsOf, tidy, wordsOf } from "../words.ts";
import { packPassages } from "./passages.ts";
import { PageStems, Stemmer } from "./stems.ts";

/** What the whole manual must know of a page before any page is written. */
export interface PageOutline {
  name: string;
  title: string;
  language: string;
  /** The names of the files that it links to. */
  links: string[];
  /** Why the page could not be read. Its title and keywords are still indexed. */
  problem?: string;
}

export interface IndexableContent {
  /** The text, for snippets. */
  passages: Uint8Array[];
  /** As FTS5 is given them, in UTF-8, which takes half the memory of a string with one wide character. */
  words: Buffer;
  /** The words that folding changes, where the language's stemmer needs them as they were. */
  spellings: string[];
  /** The numbers of the lines of prose. */
  paragraphs: number[];
  /** The stems of the words of that prose, each once and without those of little words. */
  stems: string[];
  /** For each of those lines in turn: how many of the stems it has, and then their places in `stems`. */
  stemsOfParagraphs: number[];
  headings: { text: string; anchor: string; line: number }[];
  anchors: Map<string, number>;
  /** As in `IndexedPage`. */
  prose: number;
}

export interface ReadPage {
  outline: PageOutline;
  content: IndexableContent;
}

const SENTENCE_END = /[^\s.][.!?؟](?: |$)|[。！？]|:$/;
const SIGNS_OF_CODE = /[(){};=]/;
/** A line without punctuation is taken for prose if it has six words. */
const LONG_CLAUSE = /^(?:[^ ]+ ){5}/;

export function readPage(manual: ManualFile, file: StoredFile): ReadPage {
  const { text, problem } = textOf(manual, file);
  const { lines, headings, anchors } = text;
  const isHeading = new Set(headings);
  const isProse = lines.map((line, number) => !text.code.has(number) && !isHeading.has(number) && readsAsProse(line));
  const prose = lines.filter((_, number) => isProse[number]);
  const title = titleOf(file, text);
  const stated = primaryTag(text.language) ?? primaryTag(manual.metaData.get("language")) ?? ENGLISH.tag;
  const language = loadLanguage(detectLanguage(prose.length > 0 ? prose : [title], stated));

  const folder = posix.dirname(file.name);
  const links = [...text.links].map((link) => posix.join(folder, decodePercents(link)));
  const anchorAt = new Map([...anchors].map(([anchor, line]) => [line, anchor]));
  const length = lines.reduce((sum, line) => sum + line.length, 1);
  return {
    outline: { name: file.name, title, language: language.tag, links, problem },
    content: {
      passages: packPassages(lines),
      ...wordsOfPage(lines, isProse, language),
      headings: headings.map((line) => ({ text: lines[line] ?? "", anchor: anchorAt.get(line) ?? "", line })),
      anchors,
      prose: Math.max(0, Math.round(100 * (1 - text.borrowedLength / length))),
    },
  };
}

/** Goes line by line, since keeping the words of a whole page at once would keep the garbage collector busy. */
function wordsOfPage(
  lines: string[],
  isProse: boolean[],
  language: Language,
): Pick<IndexableContent, "words" | "spellings" | "paragraphs" | "stems" | "stemsOfParagraphs"> {
  const paragraphs: number[] = [];
  const stems = new PageStems(Stemmer.of(language));
  const accented = new Set<string>();
  const joined: string[] = [];
  for (let line = 0; line < lines.length; line++) {
    const text = lines[line] as string;
    const words = wordsOf(text);
    const spellings = language === ENGLISH ? words : spellingsOf(text);
    if (spellings !== words) for (const word of spellings) if (/\P{ASCII}/u.test(word)) accented.add(word);
    if (isProse[line] && line < MOST_LINES) {
      paragraphs.push(line);
      stems.addParagraph(spellings);
    }
    joined.push(joinLine(text, words));
  }
  return { words: Buffer.from(joined.join(" ")), spellings: [...accented], paragraphs, ...stems.result() };
}

function textOf(manual: ManualFile, { id, name }: StoredFile): { text: VisibleText; problem?: string } {
  try {
    const bytes = manual.data(id);
    return { text: isHtmlName(name) ? readHtml(decodeMarkup(bytes).text) : readPlainText(decodeText(bytes).text) };
  } catch (error) {
    if (!(error instanceof HelpError && ["DAMAGED_FILE", "LIMIT_EXCEEDED"].includes(error.code))) throw error;
    return { text: readPlainText(""), problem: error.message };
  }
}

function titleOf({ name, title }: StoredFile, { lines, headings }: VisibleText): string {
  // Qt's generator calls a page without a title "Untitled".
  const stated = title === "Untitled" ? "" : tidy(title);
  return stated || lines[headings[0] ?? -1] || posix.basename(name);
}

/** Tells sentences from signatures, labels and rows of tables. */
function readsAsProse(line: string): boolean {
  return SENTENCE_END.test(line) || (LONG_CLAUSE.test(line) && !SIGNS_OF_CODE.test(line));
}
