import { wildcardPattern } from "../../base/wildcard.ts";

const RANKS = 7;
/** The names that end in what was typed. Of these, the shortest is most likely the one that is meant. */
const QUALIFIED = 2;
/** A scope, or a library's initial. */
const QUALIFIER = /^[qk]$|[^\p{L}\p{N}_ ]$/u;
const WORD_CHARACTER = /[\p{L}\p{N}_]/u;

/** The index, filtered in the browser: 60,000 names take a few milliseconds, and a round trip would take more. */
export class Keywords {
  readonly names: string[];
  readonly #folded: string[];

  constructor(names: string[]) {
    this.names = names;
    this.#folded = names.map((name) => name.toLowerCase());
  }

  /** The names that hold every word of `text`, best first. `*` and `?` are wildcards unless a name has them. */
  matching(text: string): string[] {
    const typed = text.trim();
    if (typed === "") return this.names;
    const wanted = typed.toLowerCase();
    const words = wanted.split(/\s+/);
    const ranked = Array.from({ length: RANKS }, (): string[] => []);
    this.#folded.forEach((folded, place) => {
      const name = this.names[place] ?? folded;
      const at = folded.indexOf(wanted);
      if (at >= 0) ranked[name === typed ? 0 : rankOf(folded, wanted, at)]?.push(name);
      else if (words.length > 1 && words.every((word) => folded.includes(word))) ranked[RANKS - 1]?.push(name);
    });
    ranked[QUALIFIED]?.sort((a, b) => a.length - b.length);
    const found = ([] as string[]).concat(...ranked);
    if (found.length > 0 || !/[*?]/.test(wanted)) return found;
    const pattern = wildcardPattern(`*${wanted}*`);
    return this.names.filter((_, place) => pattern.test(this.#folded[place] ?? ""));
  }
}

/** For "vector": `Vector`, then `QVector` and `std::vector`, then `vectorize`, `std::vector::at`, `QVector2D`. */
function rankOf(name: string, wanted: string, at: number): number {
  if (name === wanted) return 1;
  const qualifier = name.endsWith(wanted) ? name.slice(0, -wanted.length) : "";
  if (QUALIFIER.test(qualifier)) return QUALIFIED;
  if (at === 0) return 3;
  return WORD_CHARACTER.test(name.charAt(at - 1)) ? 5 : 4;
}
