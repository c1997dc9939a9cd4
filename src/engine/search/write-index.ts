// The second half of indexing: one manual's pages become one SQLite database.
import { groupBy } from "../../base/collections.ts";
import { column, type Database } from "../../store/database.ts";
import type { StoredKeyword } from "../../store/manual-file.ts";
import { type IndexedPage, SCHEMA } from "./manual-index.ts";
import { namesOf, ownTitles } from "./names.ts";
import { passageId } from "./passages.ts";
import type { ReadPage } from "./read-pages.ts";
import { joinWords, splitHumps, stemOf } from "./words.ts";

export interface IndexInput {
  manualPath: string;
  /** Each call unpacks them anew, so that only one is in memory at a time. */
  pages(): Iterable<ReadPage>;
  keywords: StoredKeyword[];
  /** Throws if the index is no longer wanted. */
  checkpoint(): void;
}

export function writeIndex(database: Database, { manualPath, pages, keywords, checkpoint }: IndexInput): void {
  database.exec(`PRAGMA cache_size = -16000; ${SCHEMA} BEGIN`);
  // Merging once at the end is less work than merging all along.
  database.exec("INSERT INTO searchable (searchable, rank) VALUES ('automerge', 0), ('crisismerge', 500)");
  const addSearchable = database.prepare("INSERT INTO searchable (rowid, names, headings, body) VALUES (?, ?, ?, ?)");
  const addPassage = database.prepare("INSERT INTO passages VALUES (?, ?)");
  const addName = database.prepare("INSERT INTO names VALUES (?, ?, ?, ?, ?, ?, ?)");
  const keywordsByFile = groupBy(keywords, (keyword) => keyword.file);
  const { titles, linkCounts, problem } = survey(pages());

  const summaries = Array.from(pages(), (page, id): IndexedPage => {
    checkpoint();
    const title = titles[id] ?? "";
    const own = keywordsByFile.get(page.name) ?? [];
    const spellings = [title, ...own.flatMap(({ name, identifier }) => [name, identifier])];
    const columns = [
      joinWords([...new Set([...spellings, ...spellings.map(splitHumps)])]),
      joinWords([...new Set([page.title, ...page.headings.map((heading) => heading.text)])]),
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

/** What can be known only from all pages together. */
function survey(pages: Iterable<ReadPage>): {
  titles: string[];
  linkCounts: Map<string, number>;
  problem: string | null;
} {
  const titles: string[] = [];
  const linkCounts = new Map<string, number>();
  let problem: string | null = null;
  for (const page of pages) {
    titles.push(page.title);
    problem ??= page.problem ?? null;
    for (const link of page.links) if (link !== page.name) linkCounts.set(link, (linkCounts.get(link) ?? 0) + 1);
  }
  return { titles: ownTitles(titles), linkCounts, problem };
}

function countWords(words: string): number {
  let count = 0;
  for (let at = 0; at < words.length; at++) {
    if (words[at] !== " " && (at === 0 || words[at - 1] === " ")) count++;
  }
  return count;
}
