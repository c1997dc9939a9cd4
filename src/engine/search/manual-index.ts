import type { Statement } from "better-sqlite3";
import { column, type Database, keepCacheSmall, rows } from "../../store/database.ts";
import type { PageName } from "./names.ts";
import { LINES_IN_PASSAGE, passageId, unpackPassage } from "./passages.ts";
import { OPERATOR_CHARACTERS } from "./words.ts";

/** Raise it with any change to what is indexed or how, so that old caches are not used. */
export const INDEX_FORMAT = 1;

// Words are stored as they are spelled and `words` leads from a stem to its forms. An index of stems could not
// complete "connecti", which is longer than its stem, nor tell QSettings from QSet.
export const SCHEMA = `
  CREATE TABLE manual (path TEXT, problem TEXT, pages TEXT);
  CREATE VIRTUAL TABLE searchable USING fts5(
    names, headings, body, content = '', tokenize = "ascii tokenchars '${OPERATOR_CHARACTERS}'"
  );
  CREATE TABLE words (stem TEXT, word TEXT, PRIMARY KEY (stem, word)) WITHOUT ROWID;
  CREATE TABLE names (
    key TEXT, page INTEGER, lastWord INTEGER, spelling TEXT, certainty INTEGER, anchor TEXT, line INTEGER,
    PRIMARY KEY (key, page, lastWord)
  ) WITHOUT ROWID;
  CREATE TABLE passages (id INTEGER PRIMARY KEY, text BLOB);
`;

export interface IndexedPage {
  name: string;
  title: string;
  /** The title without the manual's name. */
  ownTitle: string;
  /** In words. */
  length: number;
  /** How many pages of its manual link to it. */
  links: number;
}

/** `count` is how often a page has the words; `named` is whether its title or a keyword has them. */
export type OnMatch = (page: number, count: number, named: boolean) => void;

// FTS5's bm25() goes by the statistics of one table, so the scores of two manuals cannot be compared. But with weights
// this small it is proportional to a weighted count, which `count` works back to. The caller does the ranking.
const UNIT = 2 ** -100;
const HEADING_WEIGHT = 2;
const NAME_WEIGHT = 2 ** 26;
const K1 = 1.2;
const B = 0.75;
const LAST_CHARACTER = "\u{10ffff}";

/** Reads the index of one manual. Pages are known by their place in `pages`. */
export class ManualIndex {
  readonly pages: IndexedPage[];
  /** What was wrong with the manual when it was indexed. */
  readonly problem: string | null;
  /** Whether a read has failed, which means that the index is damaged. */
  failed = false;
  readonly #database: Database;
  readonly #averageLength: number;
  readonly #count: Statement<[string], [number, number]>;
  readonly #find: Statement<[string], number>;
  readonly #forms: Statement<[string], string>;
  readonly #names: Statement<[string, string, number, number], PageName & { page: number }>;
  readonly #passage: Statement<[number], Buffer>;

  constructor(database: Database) {
    this.#database = database;
    // The file never changes, so there is no need to lock it and look for changes at every statement.
    database.pragma("locking_mode = EXCLUSIVE");
    keepCacheSmall(database);
    const [manual] = rows<{ problem: string | null; pages: string }>(database, "SELECT problem, pages FROM manual");
    if (!manual) throw new SyntaxError("the index is empty");
    this.pages = JSON.parse(manual.pages);
    this.problem = manual.problem;
    this.#averageLength = this.pages.reduce((sum, page) => sum + page.length, 0) / this.pages.length;

    const weights = [NAME_WEIGHT, HEADING_WEIGHT, 1].map((weight) => weight * UNIT);
    const matching = "FROM searchable WHERE searchable MATCH ?";
    this.#count = database.prepare<[string], [number, number]>(
      `SELECT rowid, bm25(searchable, ${weights}) ${matching}`,
    );
    this.#count.raw();
    this.#find = database.prepare<[string], number>(`SELECT rowid ${matching}`).pluck();
    this.#forms = database.prepare<[string], string>("SELECT word FROM words WHERE stem = ?").pluck();
    this.#names = database.prepare(
      "SELECT * FROM names WHERE key BETWEEN ? AND ? AND length(key) <= ? AND lastWord < ?",
    );
    this.#passage = database.prepare<[number], Buffer>("SELECT text FROM passages WHERE id = ?").pluck();
  }

  close(): void {
    this.#database.close();
  }

  /** The words of this manual that have the stem. */
  forms(stem: string): string[] {
    return this.#read(() => this.#forms.all(stem));
  }

  /** The pages that have the words side by side, anywhere or `only` in the title and keywords. */
  find(words: string[], prefix: boolean, only?: "names"): number[] {
    return this.#read(() => this.#find.all(`${only ? `${only}:` : ""}${phrase(words, prefix)}`));
  }

  /** Like `find`, at about three times the cost. */
  count(words: string[], prefix: boolean, onMatch: OnMatch): void {
    const matches = this.#read(() => this.#count.all(phrase(words, prefix)));
    const rarity = Math.log((this.pages.length - matches.length + 0.5) / (matches.length + 0.5));
    const scale = -(rarity > 0 ? rarity : 1e-6) * (K1 + 1) * UNIT;
    for (const [page, score] of matches) {
      const length = (this.pages[page]?.length ?? 0) / this.#averageLength;
      const weighted = Math.round((score / scale) * K1 * (1 - B + B * length));
      onMatch(page, weighted % NAME_WEIGHT, weighted >= NAME_WEIGHT);
    }
  }

  /** The names with this key and, for a `prefix`, those that lack only a modest part of their last word. */
  names(key: string, prefix: boolean): (PageName & { page: number })[] {
    return this.#read(() => this.#names.all(key, prefix ? key + LAST_CHARACTER : key, 3 * key.length, key.length));
  }

  /** A page's text, read only as far as it is needed. */
  *lines(page: number, from = 0): Generator<string> {
    let skip = from % LINES_IN_PASSAGE;
    for (let number = Math.floor(from / LINES_IN_PASSAGE); ; number++) {
      const passage = this.#read(() => this.#passage.get(passageId(page, number)));
      if (passage === undefined) return;
      yield* this.#read(() => unpackPassage(passage)).slice(skip);
      skip = 0;
    }
  }

  #read<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      this.failed = true;
      throw error;
    }
  }
}

export function indexedManualPath(database: Database): string | undefined {
  return column<string>(database, "SELECT path FROM manual")[0];
}

/** Words never hold a quotation mark, so nothing that a user types is read as FTS5's syntax. */
function phrase(words: string[], prefix: boolean): string {
  return `"${words.join(" ")}"${prefix ? "*" : ""}`;
}
