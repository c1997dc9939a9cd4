import type { Statement } from "better-sqlite3";
import type { Database } from "../../../store/database.ts";
import type { StoredKeyword } from "../../../store/manual-file.ts";
import { plainIdentifier } from "../../topics/aliases.ts";
import { loadLanguage } from "../language/load-language.ts";
import { toNameRow } from "../name-row.ts";
import type { IndexedPage } from "../word-index.ts";
import { joinWords, spellingsOf, splitHumps } from "../words.ts";
import { namesOf, placeKeywords } from "./names.ts";
import { paragraphsOf, sectionsOf } from "./page-paragraphs.ts";
import type { ParagraphTable } from "./paragraph-table.ts";
import { packSections, passageId } from "./passages.ts";
import type { IndexableContent } from "./read-pages.ts";
import type { Vocabulary } from "./vocabulary.ts";

export type SurveyedPage = Omit<IndexedPage, "length" | "prose" | "keywords">;

const SPACE = 0x20;

/** Writes the rows of each page, and passes its words on to the tables that are written last. */
export class PageWriter {
  readonly #vocabulary: Vocabulary;
  readonly #paragraphs: ParagraphTable;
  readonly #addSearchable: Statement;
  readonly #addPassage: Statement;
  readonly #addSections: Statement;
  readonly #addName: Statement;

  constructor(database: Database, vocabulary: Vocabulary, paragraphs: ParagraphTable) {
    this.#vocabulary = vocabulary;
    this.#paragraphs = paragraphs;
    this.#addSearchable = database.prepare("INSERT INTO searchable (rowid, names, headings, body) VALUES (?, ?, ?, ?)");
    this.#addPassage = database.prepare("INSERT INTO passages VALUES (?, ?)");
    this.#addSections = database.prepare("INSERT INTO sections VALUES (?, ?)");
    this.#addName = database.prepare("INSERT INTO names VALUES (?, ?, ?, ?, ?, ?, ?, ?)");
  }

  add(id: number, page: SurveyedPage, content: IndexableContent, stored: StoredKeyword[]): IndexedPage {
    const keywords = placeKeywords(stored, content);
    const length = this.#addWords(id, page, content, keywords);
    this.#paragraphs.add(id, paragraphsOf(content, keywords), content, loadLanguage(page.language));
    for (const [number, text] of content.passages.entries()) this.#addPassage.run(passageId(id, number), text);
    const sections = sectionsOf(content, keywords);
    if (sections.length > 0) this.#addSections.run(id, packSections(sections));
    for (const name of namesOf(id, content, page.ownTitle, keywords)) this.#addName.run(toNameRow(name));
    return { ...page, length, prose: content.prose, keywords: keywords.length };
  }

  /** Returns how many there are. */
  #addWords(id: number, page: SurveyedPage, content: IndexableContent, keywords: StoredKeyword[]): number {
    const labels = new Set([page.ownTitle]);
    for (const keyword of keywords) labels.add(keyword.name).add(plainIdentifier(keyword));
    const names = [...new Set([...labels, ...[...labels].map(splitHumps)])];
    const headings = [...new Set([page.title, ...content.headings.map((heading) => heading.text)])];
    const columns = [Buffer.from(joinWords(names)), Buffer.from(joinWords(headings)), content.words];
    this.#addSearchable.run(id, ...columns);
    const accented = [page.title, ...names].filter((text) => /\P{ASCII}/u.test(text)).flatMap(spellingsOf);
    this.#vocabulary.add(page.language, columns, [...content.spellings, ...accented]);
    return columns.reduce((sum, words) => sum + countWords(words), 0);
  }
}

function countWords(words: Buffer): number {
  let count = 0;
  for (let at = 0; at < words.length; at++) {
    if (words[at] !== SPACE && (at === 0 || words[at - 1] === SPACE)) count++;
  }
  return count;
}
