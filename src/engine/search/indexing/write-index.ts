// The second half of indexing: one manual's pages become one SQLite database.
import { groupBy } from "../../../base/collections.ts";
import type { Database } from "../../../store/database.ts";
import type { StoredKeyword } from "../../../store/manual-file.ts";
import { SCHEMA } from "./manual-index.ts";
import { ownTitles } from "./names.ts";
import { PageWriter, type SurveyedPage } from "./page-writer.ts";
import { ParagraphTable } from "./paragraph-table.ts";
import type { IndexableContent, PageOutline } from "./read-pages.ts";
import { Vocabulary } from "./vocabulary.ts";
import { WordCounts } from "./word-counts.ts";

export interface IndexInput {
  manualPath: string;
  /** Both come in the order of the pages, and one by one, so that few are in memory at a time. */
  outlines(): Iterable<PageOutline>;
  contents(): Iterable<IndexableContent>;
  keywords: StoredKeyword[];
  /** Throws if the index is no longer wanted. */
  checkpoint(): void;
}

export function writeIndex(database: Database, input: IndexInput): void {
  // Merging leaves free pages behind, which auto_vacuum gives back.
  database.exec(`PRAGMA auto_vacuum = FULL; ${SCHEMA} BEGIN`);
  // Merging once at the end is less work than merging all along.
  database.exec("INSERT INTO searchable (searchable, rank) VALUES ('automerge', 0), ('crisismerge', 500)");
  const { pages, problem } = survey(input.outlines());
  const vocabulary = new Vocabulary(pages.map((page) => page.language));
  const paragraphs = new ParagraphTable();
  const writer = new PageWriter(database, vocabulary, paragraphs);
  const keywordsByFile = groupBy(input.keywords, (keyword) => keyword.file);
  const indexed = Array.from(input.contents(), (content, id) => {
    input.checkpoint();
    const page = pages[id] as SurveyedPage;
    return writer.add(id, page, content, keywordsByFile.get(page.name) ?? []);
  });

  database.prepare("INSERT INTO manual VALUES (?, ?, ?)").run(input.manualPath, problem, JSON.stringify(indexed));
  database.exec("INSERT INTO searchable (searchable) VALUES ('optimize')");
  paragraphs.write(database);
  database.exec("CREATE VIRTUAL TABLE temp.vocabulary USING fts5vocab(main, searchable, row)");
  const words = database
    .prepare<[], [string, number]>("SELECT term, doc FROM vocabulary WHERE term <> '¶'")
    .raw()
    .all();
  vocabulary.write(database, words);
  new WordCounts(database, indexed).storeCommon(words);
  database.exec("COMMIT");
}

/** What can be known only from all pages together. */
function survey(outlines: Iterable<PageOutline>): { pages: SurveyedPage[]; problem: string | null } {
  const pages: Pick<PageOutline, "name" | "title" | "language">[] = [];
  const linkCounts = new Map<string, number>();
  let firstProblem: string | null = null;
  for (const { links, problem, ...page } of outlines) {
    pages.push(page);
    firstProblem ??= problem ?? null;
    for (const link of links) if (link !== page.name) linkCounts.set(link, (linkCounts.get(link) ?? 0) + 1);
  }
  const titles = ownTitles(pages.map((page) => page.title));
  return {
    pages: pages.map((page, id) => ({ ...page, ownTitle: titles[id] ?? "", links: linkCounts.get(page.name) ?? 0 })),
    problem: firstProblem,
  };
}
