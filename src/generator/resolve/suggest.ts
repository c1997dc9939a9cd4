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
  readonly #orders: NameOrder[];

  constructor(names: readonly string[]) {
    this.#orders = [new NameOrder(names, forwards), new NameOrder(names, backwards)];
  }

  to(name: string): string | undefined {
    const candidates = this.#orders.flatMap((order) => order.around(name));
    return nearest(
      name,
      candidates.filter((candidate) => candidate !== name),
    );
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
    const keys = this.#keys.slice(Math.max(0, low - NEIGHBOURS), low + NEIGHBOURS);
    return keys.flatMap((each) => this.#names.get(each) ?? []);
  }
}
