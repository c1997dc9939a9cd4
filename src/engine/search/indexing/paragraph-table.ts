import type { Database } from "../../../store/database.ts";
import type { Language } from "../language/language.ts";
import { paragraphId, roleOfName, toSteps } from "../paragraphs.ts";
import { spellingsOf, splitHumps } from "../words.ts";
import { packNumbers } from "./numbers.ts";
import type { RoledParagraph } from "./page-paragraphs.ts";
import type { IndexableContent } from "./read-pages.ts";
import { Stemmer } from "./stems.ts";

/** Gathers the paragraphs that have each stem, and writes the table `paragraphs`. */
export class ParagraphTable {
  readonly #idsByStem = new Map<string, number[]>();

  /** Pages must come in order. */
  add(page: number, paragraphs: RoledParagraph[], content: IndexableContent, language: Language): void {
    const { stems, stemsOfParagraphs: numbers } = content;
    const idsOfStems: number[][] = [];
    for (const stem of stems) idsOfStems.push(this.#idsOf(stem));
    let at = 0;
    for (const { line, role } of paragraphs) {
      const id = paragraphId(page, line, role);
      for (let count = numbers[at++] as number; count > 0; count--) idsOfStems[numbers[at++] as number]?.push(id);
    }
    const stemmer = Stemmer.of(language);
    for (const paragraph of paragraphs) this.#addLabels(page, paragraph, stemmer);
  }

  write(database: Database): void {
    const addStem = database.prepare("INSERT INTO paragraphs VALUES (?, ?)");
    // Rows that come in the table's order are added quicker, and fill its pages.
    for (const stem of [...this.#idsByStem.keys()].sort()) addStem.run(stem, packNumbers(toSteps(this.#idsOf(stem))));
    this.#idsByStem.clear();
  }

  /** Adds the words of a paragraph's heading, and those of its members' names. */
  #addLabels(page: number, { line, role, heading, names }: RoledParagraph, stemmer: Stemmer): void {
    if (heading !== "") this.#insert(stemsIn(heading, stemmer), paragraphId(page, line, role));
    let id: number | undefined;
    for (const name of names) {
      const stems = stemsIn(name, stemmer);
      if (id === undefined && stems.size === 0) return;
      id ??= paragraphId(page, line, roleOfName(stems.size));
      this.#insert(stems, id);
    }
  }

  /** Keeps the ids of each stem rising, and each only once. */
  #insert(stems: Set<string>, id: number): void {
    for (const stem of stems) {
      const ids = this.#idsOf(stem);
      let place = ids.length;
      while (place > 0 && (ids[place - 1] as number) > id) place--;
      if (place === 0 || ids[place - 1] !== id) ids.splice(place, 0, id);
    }
  }

  #idsOf(stem: string): number[] {
    let ids = this.#idsByStem.get(stem);
    if (!ids) {
      ids = [];
      this.#idsByStem.set(stem, ids);
    }
    return ids;
  }
}

function stemsIn(label: string, stemmer: Stemmer): Set<string> {
  const stems = new Set<string>();
  for (const spelling of spellingsOf(splitHumps(label))) stems.add(stemmer.tellingStem(spelling));
  stems.delete("");
  return stems;
}
