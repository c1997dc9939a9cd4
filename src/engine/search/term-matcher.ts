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
/** A shorter start has too many completions to be worth counting. */
const SHORTEST_COUNTED = 3;

/** Finds one term of a query: in indexes first, and then, with the forms that those have, in titles and snippets. */
export class TermMatcher {
  readonly #term: Term;
  readonly #last: string;
  readonly #stem: string;
  readonly #forms = new Set<string>();

  constructor(term: Term, indexes: ManualIndex[]) {
    this.#last = term.words.at(-1) ?? "";
    // One who types "qsettings" means the identifier too.
    const isIdentifier = (index: ManualIndex): boolean =>
      index.names(this.#last, false).some((name) => name.lastWord === 0 && splitHumps(name.spelling) !== name.spelling);
    this.#term = term.forms === "all" && indexes.some(isIdentifier) ? { ...term, forms: "plural" } : term;
    this.#stem = stemOf(this.#last);
  }

  /** In words. */
  get length(): number {
    return this.#term.words.length;
  }

  /** Whether the indexes that were searched have the last word as it was typed. */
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
    for (const form of index.forms(this.#stem)) {
      if (!this.#accepts(form)) continue;
      this.#forms.add(form);
      index.count([form], false, addAt(form === this.#last ? 1 : OTHER_FORM));
    }
    if (prefix && this.#last.length >= SHORTEST_COUNTED) index.count(words, true, addAt(COMPLETION));
    else if (prefix) for (const page of index.find(words, true)) addAt(COMPLETION)(page, 1, false);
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

  #accepts(form: string): boolean {
    const { forms } = this.#term;
    if (forms === "all" || form === this.#last) return true;
    return forms === "plural" && (form === `${this.#last}s` || `${form}s` === this.#last);
  }
}
