// How often each page has a word or a phrase.
import type { Statement } from "better-sqlite3";
import type { Database } from "../../../store/database.ts";
import { HEADING_WEIGHT, type IndexedPage, type OnMatch } from "../word-index.ts";
import { packNumbers, unpackNumbers } from "./numbers.ts";

// FTS5's bm25() goes by the statistics of one table, so the scores of two manuals cannot be compared. But with weights
// this small it is proportional to a weighted count, which `count` works back to. The caller does the ranking.
const UNIT = 2 ** -100;
const NAME_WEIGHT = 2 ** 26;
const K1 = 1.2;
const B = 0.75;
/** Counting takes time for each page, so the counts of a word with this many pages are stored. */
const PAGES_OF_A_COMMON_WORD = 16;

export class WordCounts {
  readonly #database: Database;
  readonly #pages: IndexedPage[];
  readonly #averageLength: number;
  readonly #scores: Statement<[string], [number, number]>;
  readonly #stored: Statement<[string], Buffer>;

  constructor(database: Database, pages: IndexedPage[]) {
    this.#database = database;
    this.#pages = pages;
    this.#averageLength = pages.reduce((sum, page) => sum + page.length, 0) / pages.length;
    const weights = [NAME_WEIGHT, HEADING_WEIGHT, 1].map((weight) => weight * UNIT);
    const sql = `SELECT rowid, bm25(searchable, ${weights}) FROM searchable WHERE searchable MATCH ?`;
    this.#scores = database.prepare<[string], [number, number]>(sql).raw();
    this.#stored = database.prepare<[string], Buffer>("SELECT pages FROM counts WHERE word = ?").pluck();
  }

  count(words: string[], prefix: boolean, onMatch: OnMatch): void {
    const mayBeStored = words.length === 1 && !prefix && this.#pages.length >= PAGES_OF_A_COMMON_WORD;
    const stored = mayBeStored && this.#stored.get(words.join(""));
    if (!stored) {
      this.#countAnew(phrase(words, prefix), onMatch);
      return;
    }
    const numbers = unpackNumbers(stored);
    for (let at = 0, page = 0; at < numbers.length; at += 2) {
      page += numbers[at] ?? 0;
      const counted = numbers[at + 1] ?? 0;
      onMatch(page, counted >> 1, (counted & 1) === 1);
    }
  }

  /** For each page it stores the distance from the page before, and twice the count plus 1 if a name has the word. */
  storeCommon(words: [word: string, pages: number][]): void {
    const add = this.#database.prepare("INSERT INTO counts VALUES (?, ?)");
    for (const [word, pages] of words) {
      if (pages < PAGES_OF_A_COMMON_WORD) continue;
      const numbers: number[] = [];
      let previous = 0;
      this.#countAnew(phrase([word], false), (page, count, named) => {
        numbers.push(page - previous, 2 * count + Number(named));
        previous = page;
      });
      add.run(word, packNumbers(numbers));
    }
  }

  #countAnew(expression: string, onMatch: OnMatch): void {
    const matches = this.#scores.all(expression);
    const rarity = Math.log((this.#pages.length - matches.length + 0.5) / (matches.length + 0.5));
    const scale = -(rarity > 0 ? rarity : 1e-6) * (K1 + 1) * UNIT;
    for (const match of matches) {
      const page = match[0];
      const length = (this.#pages[page]?.length ?? 0) / this.#averageLength;
      const weighted = Math.round((match[1] / scale) * K1 * (1 - B + B * length));
      onMatch(page, weighted % NAME_WEIGHT, weighted >= NAME_WEIGHT);
    }
  }
}

/** Words never hold a quotation mark, so nothing that a user types is read as FTS5's syntax. */
export function phrase(words: string[], prefix: boolean): string {
  return `"${words.join(" ")}"${prefix ? "*" : ""}`;
}
