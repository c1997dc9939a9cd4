// The second half of indexing: one manual's pages become one SQLite database.
import { groupBy } from "../../base/collections.ts";
import { column, type Database } from "../../store/database.ts";
import type { StoredKeyword } from "../../store/manual-file.ts";
import { type IndexedPage, SCHEMA } from "./manual-index.ts";
import { namesOf, ownTitles } from "./names.ts";
import { passageId } from "./passages.ts";
import type { ReadPage } from "./read-pages.ts";
import { splitHumps, stemOf, wordsOf } from "./words.ts";

/** No query has this word, so no phrase can run from one name into the next. */
const BETWEEN_NAMES = " ¶ ";

export interface IndexInput {
  manualPath: string;
  pages: ReadPage[];
  keywords: StoredKeyword[];
  /** Throws if the index is no longer wanted. */
  checkpoint(): void;
}

export function writeIndex(database: Database, { manualPath, pages, keywords, checkpoint }: IndexInput): void {
  database.exec(`${SCHEMA} BEGIN`);
  const addSearchable = database.prepare("INSERT INTO searchable (rowid, names, headings, body) VALUES (?, ?, ?, ?)");
  const addPassage = database.prepare("INSERT INTO passages VALUES (?, ?)");
  const addName = database.prepare("INSERT INTO names VALUES (?, ?, ?, ?, ?, ?, ?)");
  const keywordsByFile = groupBy(keywords, (keyword) => keyword.file);
  const titles = ownTitles(pages.map((page) => page.title));
  const linkCounts = countLinks(pages);

  const summaries = pages.map((page, id): IndexedPage => {
    checkpoint();
    const title = titles[id] ?? "";
    const own = keywordsByFile.get(page.name) ?? [];
    const spellings = [title, ...own.flatMap(({ name, identifier }) => [name, identifier])];
    const columns = [
      joinNames([...spellings, ...spellings.map(splitHumps)]),
      joinNames([page.title, ...page.headings.map((heading) => heading.text)]),
      page.words,
    ];
    addSearchable.run(id, ...columns);
    for (const [number, text] of page.passages.entries()) addPassage.run(passageId(id, number), text);
    for (const { key, lastWord, spelling, certainty, anchor, line } of namesOf(page, title, own)) {
      addName.run(key, id, lastWord, spelling, certainty, anchor, line);
    }
    const length = columns.reduce((sum, words) => sum + countWords(words), 0);
    return { name: page.name, title: page.title, ownTitle: title, length, links: linkCounts.get(page.name) ?? 0 };
  });

  const problem = pages.find((page) => page.problem)?.problem ?? null;
  database.prepare("INSERT INTO manual VALUES (?, ?, ?)").run(manualPath, problem, JSON.stringify(summaries));
  database.exec("INSERT INTO searchable (searchable) VALUES ('optimize')");
  writeVocabulary(database);
  database.exec("COMMIT");
}

function writeVocabulary(database: Database): void {
  database.exec("CREATE VIRTUAL TABLE temp.vocabulary USING fts5vocab(main, searchable, row)");
  const addWord = database.prepare("INSERT OR IGNORE INTO words VALUES (?, ?)");
  for (const word of column<string>(database, "SELECT term FROM vocabulary")) addWord.run(stemOf(word), word);
}

/** How many other pages link to each. */
function countLinks(pages: ReadPage[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const { name, links } of pages) {
    for (const link of links) if (link !== name) counts.set(link, (counts.get(link) ?? 0) + 1);
  }
  return counts;
}

function joinNames(names: string[]): string {
  return [...new Set([...new Set(names)].map((name) => wordsOf(name).join(" ")))].filter(Boolean).join(BETWEEN_NAMES);
}

function countWords(words: string): number {
  let count = 0;
  for (let at = 0; at < words.length; at++) {
    if (words[at] !== " " && (at === 0 || words[at - 1] === " ")) count++;
  }
  return count;
}
