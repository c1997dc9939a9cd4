import { groupBy } from "../../base/collections.ts";
import { nearest } from "../../base/suggest.ts";

const NEIGHBOURS = 40;

/** Hints for the names that cannot be found. Each set of candidates is gathered once, however many names fail. */
export class Suggestions {
  readonly #sets = new Map<unknown, NearestNames>();

  /** `key` stands for the set that `names` gives. `prefix` goes before the name in the hint. */
  hint(name: string, key: unknown, names: () => Iterable<string>, prefix = ""): string | undefined {
    const set = this.#sets.get(key) ?? new NearestNames([...new Set(names())]);
    this.#sets.set(key, set);
    const meant = set.to(name);
    return meant && `did you mean "${prefix}${meant}"?`;
  }
}

/**
 * Finds the likely meaning of a misspelt name among very many, at a cost that does not grow with their number.
 * A slip leaves the start or the end of a name intact, so only its neighbours in those two orders are compared.
 */
class NearestNames {
  readonly #forwards: NameOrder;
  readonly #backwards: NameOrder;
  readonly #answers = new Map<string, string | undefined>();

  constructor(names: readonly string[]) {
    this.#forwards = new NameOrder(names, forwards);
    this.#backwards = new NameOrder(names, backwards);
  }

  to(name: string): string | undefined {
    if (!this.#answers.has(name)) {
      const candidates = [...this.#forwards.around(name), ...this.#backwards.around(name)];
      const others = candidates.filter((candidate) => candidate !== name);
      this.#answers.set(name, nearest(name, others));
    }
    return this.#answers.get(name);
  }
}

function forwards(name: string): string {
  return name.toLowerCase();
}

function backwards(name: string): string {
  return name.toLowerCase().split("").reverse().join("");
}

class NameOrder {
  readonly #keyOf: (name: string) => string;
  readonly #names: Map<string, string[]>;
  readonly #keys: string[];

  constructor(names: readonly string[], keyOf: (name: string) => string) {
    this.#keyOf = keyOf;
    this.#names = groupBy(names, keyOf);
    this.#keys = [...this.#names.keys()].sort();
  }

  around(name: string): string[] {
    const key = this.#keyOf(name);
    let low = 0;
    let high = this.#keys.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.#keys[middle] ?? "") < key) low = middle + 1;
      else high = middle;
    }
    const names: string[] = [];
    for (const each of this.#keys.slice(Math.max(0, low - NEIGHBOURS), low + NEIGHBOURS)) {
      for (const namesake of this.#names.get(each) ?? []) names.push(namesake);
    }
    return names;
  }
}
