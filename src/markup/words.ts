import { compareText } from "../base/collections.ts";
import { baseLanguage, directionOf, fallbacksOf } from "../base/language.ts";
import { pages, viewer } from "../locales/en.ts";

export type WordKey = keyof typeof pages;

type AfterPrefix<Key, Prefix extends string> = Key extends `${Prefix}${infer Rest}` ? Rest : never;

/** A section of a generated page. The id is its anchor, whatever the language of its title. */
export type SectionId = AfterPrefix<WordKey, "section.">;

/** What a sentence can be about, as in "This class was introduced in...". */
export type Subject = AfterPrefix<WordKey, "this.">;

export type WordTable = Partial<Record<WordKey, string>>;

/** The English tables, which say what keys there are and what values each can show. */
export const MODEL_TABLES = { pages, viewer };

/** On a right-to-left page, the previous page lies to the right. */
const MIRRORED_ARROWS: WordTable = { "pager.previous": "→ {title}", "pager.next": "{title} ←" };

/** The words of a manual's pages in one language, and that language's alphabetical order. */
export class Words {
  readonly language: string;
  readonly table: Record<WordKey, string>;
  #collator: Intl.Collator | undefined;

  /** What `table` lacks is said in English. */
  constructor(language: string, table: WordTable = {}) {
    this.language = language;
    this.table = {
      ...pages,
      ...(!isEnglish(language) && directionOf(language) === "rtl" && MIRRORED_ARROWS),
      ...table,
    };
  }

  /** Numbers count by their value, so that "Step 2" comes before "Step 10". */
  collator(): Intl.Collator {
    // A language that has no order of its own would otherwise get that of the machine.
    this.#collator ??= new Intl.Collator([this.language, "en"], { numeric: true });
    return this.#collator;
  }

  /** English has qdoc's order, which goes by the codes of the lower-case characters. */
  sorted<Item>(items: readonly Item[], nameOf: (item: Item) => string): Item[] {
    const hasQdocOrder = isEnglish(this.language);
    const compare = hasQdocOrder ? compareText : this.collator().compare;
    return items
      .map((item) => ({ item, key: hasQdocOrder ? nameOf(item).toLowerCase() : nameOf(item) }))
      .sort((a, b) => compare(a.key, b.key))
      .map(({ item }) => item);
  }

  text(key: WordKey, values: Record<string, string> = {}): string {
    const sentence = this.table[key];
    return sentence.includes("{") ? this.parts(key, values).join("") : sentence;
  }

  /** The pieces of a sentence whose values need not be text: a link can stand in it as it is. */
  parts<Value>(key: WordKey, values: Record<string, Value>): (string | Value)[] {
    // Splitting at a group leaves the names of the values at the odd places.
    const pieces = this.table[key].split(/\{(\w+)\}/);
    return pieces.map((piece, index) => (index % 2 === 0 ? piece : (values[piece] as Value)));
  }

  /** The pieces of "A", "A and B" or "A, B, and C". */
  list<Value>(items: readonly Value[]): (string | Value)[] {
    const last = this.text(items.length === 2 ? "list.onlySeparator" : "list.lastSeparator");
    return items.flatMap((item, index) => {
      if (index === 0) return [item];
      return [index === items.length - 1 ? last : this.text("list.separator"), item];
    });
  }
}

export const ENGLISH = new Words("en");

function isEnglish(language: string): boolean {
  return baseLanguage(language) === "en";
}

/** The words of the file in `src/locales` that is closest to this language, if there is one. */
export async function loadWordTable(language: string): Promise<WordTable | undefined> {
  if (isEnglish(language)) return {};
  for (const tag of fallbacksOf(language)) {
    try {
      return (await import(`../locales/${tag}.ts`)).pages;
    } catch {
      // There is no file for this tag.
    }
  }
  return undefined;
}
