import type { Language } from "../language/language.ts";
import { fold } from "../words.ts";

/** Stemming is slow, and a few thousand words make up nearly all of a text. */
const MOST_REMEMBERED = 20_000;
const stemmers = new Map<Language, Stemmer>();

export class Stemmer {
  readonly #language: Language;
  readonly #known = new Map<string, string>();

  static of(language: Language): Stemmer {
    const stemmer = stemmers.get(language) ?? new Stemmer(language);
    stemmers.set(language, stemmer);
    return stemmer;
  }

  private constructor(language: Language) {
    this.#language = language;
  }

  /** Gives "" for a little word. */
  tellingStem(spelling: string): string {
    let stem = this.#known.get(spelling);
    if (stem === undefined) {
      if (this.#known.size >= MOST_REMEMBERED) this.#known.clear();
      stem = this.#language.isLittle(fold(spelling)) ? "" : this.#language.stem(spelling);
      this.#known.set(spelling, stem);
    }
    return stem;
  }
}

const NO_STEM = -1;

/** Gathers the stems of one page's paragraphs, in a form that is quick to pass to another thread. */
export class PageStems {
  readonly #stemmer: Stemmer;
  readonly #places = new Map<string, number>([["", NO_STEM]]);
  readonly #stems: string[] = [];
  readonly #numbers: number[] = [];
  /** For each stem, where the last paragraph that has it starts among the numbers. */
  readonly #lastUses: number[] = [];

  constructor(stemmer: Stemmer) {
    this.#stemmer = stemmer;
  }

  addParagraph(spellings: string[]): void {
    const numbers = this.#numbers;
    const start = numbers.push(0) - 1;
    for (const spelling of spellings) {
      const place = this.#placeOf(this.#stemmer.tellingStem(spelling));
      if (place === NO_STEM || this.#lastUses[place] === start) continue;
      this.#lastUses[place] = start;
      numbers.push(place);
    }
    numbers[start] = numbers.length - start - 1;
  }

  result(): { stems: string[]; stemsOfParagraphs: number[] } {
    return { stems: this.#stems, stemsOfParagraphs: this.#numbers };
  }

  #placeOf(stem: string): number {
    let place = this.#places.get(stem);
    if (place === undefined) {
      place = this.#stems.push(stem) - 1;
      this.#places.set(stem, place);
      this.#lastUses.push(-1);
    }
    return place;
  }
}
