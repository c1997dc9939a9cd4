import type { ManualIndex } from "./manual-index.ts";
import type { Term } from "./query.ts";
import { splitHumps, stemOf } from "./words.ts";

export interface Evidence {
  /** How often the page has the term. Other forms and completions count for less. */
  count: number;
  /** How closely its title or a keyword has the term, up to 1. */
  named: number;
}

/** What another form of a word, and a longer word that starts with it, are worth beside the word itself. */
const OTHER_FORM = 0.7;
const COMPLETION = 0.3;
const SHORTEST_COUNTED = 3;

/** Finds one term of a query: in indexes, titles and snippets, in the forms that the indexes have. */
export class TermMatcher {
  readonly #term: Term;
  readonly #last: string;
  readonly #formsIn: Map<ManualIndex, string[]>;
  readonly #forms: Set<string>;

  constructor(term: Term, indexes: ManualIndex[]) {
    this.#term = term;
    this.#last = term.words.at(-1) ?? "";
    this.#formsIn = term.words.length === 1 ? findForms(this.#last, term.forms, indexes) : new Map();
    this.#forms = new Set([...this.#formsIn.values()].flat());
  }

  /** In words. */
  get length(): number {
    return this.#term.words.length;
  }

  /** Whether the indexes have the last word as it was typed. */
  get isKnownWord(): boolean {
    return this.#forms.has(this.#last);
  }

  /** A quick test that never misses: whether the letters are there at all. */
  mightBeIn(folded: string): boolean {
    if (this.#term.words.every((word) => folded.includes(word))) return true;
    for (const form of this.#forms) if (folded.includes(form)) return true;
    return false;
  }

  pagesIn(index: ManualIndex): Map<number, Evidence> {
    const { words, prefix } = this.#term;
    const pages = new Map<number, Evidence>();
    const addAt =
      (worth: number) =>
      (page: number, count: number, named: boolean): void => {
        const evidence = pages.get(page) ?? { count: 0, named: 0 };
        evidence.count += count * worth;
        if (named) evidence.named = Math.max(evidence.named, worth);
        pages.set(page, evidence);
      };
    if (words.length > 1) {
      index.count(words, prefix, addAt(1));
      return pages;
    }
    for (const form of this.#formsIn.get(index) ?? [])
      index.count([form], false, addAt(form === this.#last ? 1 : OTHER_FORM));
    if (!prefix) return pages;
    const addCompletion = addAt(COMPLETION);
    if (this.isKnownWord || this.#last.length < SHORTEST_COUNTED) {
      // Here completions are a side issue, or too many to count.
      for (const page of index.find(words, true)) addCompletion(page, 1, false);
      if (pages.size > 0 && this.#last.length > 1)
        for (const page of index.find(words, true, "names")) addCompletion(page, 0, true);
    } else {
      index.count(words, true, addCompletion);
    }
    return pages;
  }

  /** How closely the term matches the words from `start` on: 0 for not at all, 1 for exactly. */
  closeness(words: string[], start: number): number {
    const wanted = this.#term.words;
    for (let at = 0; at < wanted.length - 1; at++) if (words[start + at] !== wanted[at]) return 0;
    const word = words[start + wanted.length - 1] ?? "";
    if (word === this.#last) return 1;
    if (this.#forms.has(word)) return (1 + OTHER_FORM) / 2;
    if (!this.#term.prefix || !word.startsWith(this.#last)) return 0;
    return COMPLETION + (COMPLETION * this.#last.length) / word.length;
  }
}

function findForms(word: string, wanted: Term["forms"], indexes: ManualIndex[]): Map<ManualIndex, string[]> {
  const stem = stemOf(word);
  const found = indexes.map((index) => [index, index.forms(stem)] as const);
  // One who types "qsettings" means the identifier too.
  const isIdentifier = found.some(
    ([index, forms]) =>
      forms.includes(word) &&
      index.names(word, false).some(({ lastWord, spelling }) => lastWord === 0 && splitHumps(spelling) !== spelling),
  );
  const accepts = (form: string): boolean =>
    form === word ||
    (wanted !== "none" && (form === `${word}s` || `${form}s` === word)) ||
    (wanted === "all" && !isIdentifier);
  return new Map(found.map(([index, forms]) => [index, forms.filter(accepts)]));
}
