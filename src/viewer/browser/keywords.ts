import { wildcardPattern } from "../../base/wildcard.ts";

const RANKS = 7;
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
      if (at >= 0) ranked[name === typed ? 0 : rankOf(folded, at, wanted.length)]?.push(name);
      else if (words.length > 1 && words.every((word) => folded.includes(word))) ranked[RANKS - 1]?.push(name);
    });
    const found = ([] as string[]).concat(...ranked);
    if (found.length > 0 || !/[*?]/.test(wanted)) return found;
    const pattern = wildcardPattern(`*${wanted}*`);
    return this.names.filter((_, place) => pattern.test(this.#folded[place] ?? ""));
  }
}

/** For "vector": `Vector`, `std::vector`, `vectorize`, `std::vector::at`, `QVector`. */
function rankOf(name: string, at: number, length: number): number {
  const isEnd = at + length === name.length;
  if (at === 0) return isEnd ? 1 : 3;
  const before = name.charAt(at - 1);
  if (WORD_CHARACTER.test(before)) return 5;
  return isEnd && before !== " " ? 2 : 4;
}
