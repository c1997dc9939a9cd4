// What a page is called: its title, its keywords and its headings. A query that is one of these means that page.
import { decodePercents } from "../../base/paths.ts";
import type { StoredKeyword } from "../../store/manual-file.ts";
import type { ReadPage } from "./read-pages.ts";
import { wordsOf } from "./words.ts";

export interface PageName {
  /** Its words without spaces, so that "list view" is a name of ListView. */
  key: string;
  /** Where the last word starts in the key. */
  lastWord: number;
  spelling: string;
  /** How surely one who types the name means this page, in percent. */
  certainty: number;
  anchor: string;
  /** Where the anchor stands, or -1. */
  line: number;
}

const CERTAINTY = { keyword: 100, title: 90, member: 60, signature: 45, heading: 25 };
/** What is left of it when the name is shortened. */
const SHORTENED = 0.7;
const LONGEST_KEY = 80;
const SEPARATOR = "(?: [|–—·»:-] |: )";
const AFFIXES = [new RegExp(`^.*?${SEPARATOR}`), new RegExp(`${SEPARATOR}(?:(?!${SEPARATOR}).)*$`)];

/** Titles without what most of them share, such as " | Qt Core 5.15" or "My Project: ". */
export function ownTitles(titles: string[]): string[] {
  return AFFIXES.reduce((remaining, pattern) => {
    const affixes = remaining.map((title) => pattern.exec(title)?.[0]);
    const counts = new Map<string | undefined, number>();
    for (const affix of affixes) counts.set(affix, (counts.get(affix) ?? 0) + 1);
    const isShared = (affix?: string): boolean => (counts.get(affix) ?? 0) > Math.max(1, titles.length / 2);
    return remaining.map((title, index) => (isShared(affixes[index]) ? title.replace(pattern, "") : title));
  }, titles);
}

export function namesOf(page: ReadPage, title: string, keywords: StoredKeyword[]): PageName[] {
  const names = new Map<string, PageName>();
  const add = (spelling: string, certainty: number, anchor = "", line = -1): void => {
    const words = wordsOf(spelling);
    const key = words.join("");
    const lastWord = key.length - (words.at(-1)?.length ?? 0);
    const id = `${lastWord} ${key}`;
    if (key === "" || key.length > LONGEST_KEY || certainty <= (names.get(id)?.certainty ?? 0)) return;
    names.set(id, { key, lastWord, spelling, certainty, anchor, line });
  };
  for (const { name, identifier, anchor } of keywords) {
    const line = page.anchors.get(anchor) ?? page.anchors.get(decodePercents(anchor)) ?? -1;
    const certainty = anchor === "" || line === 0 ? CERTAINTY.keyword : CERTAINTY.member;
    const bare = withoutRemark(name);
    // Sphinx gives a function's full name only as its anchor.
    const qualified = anchor.endsWith(`.${bare.replace("()", "")}`) && !identifier ? anchor : withoutRemark(identifier);
    for (const full of new Set([bare, qualified])) {
      add(full, certainty, anchor, line);
      for (const short of shortened(full)) add(short, Math.round(certainty * SHORTENED), anchor, line);
    }
  }
  add(title, CERTAINTY.title);
  for (const { text, anchor, line } of page.headings) {
    const declared = declaredName(text);
    add(declared || text, declared ? CERTAINTY.signature : CERTAINTY.heading, line === 0 ? "" : anchor, line);
  }
  return [...names.values()];
}

/** Sphinx and cppreference write `boil() (Kettle method)` and `std::move (algorithm)`. */
function withoutRemark(name: string): string {
  return name.replace(/ \([^()]+\)$/, "");
}

/** `QString::operator+=` from the heading `QString &QString::operator+=(QChar ch)`. Empty for other headings. */
function declaredName(heading: string): string {
  const before = heading.slice(0, Math.max(0, heading.indexOf("(")));
  const [last = "", previous = ""] = before.split(" ").reverse();
  return (previous.endsWith("operator") ? `${previous} ${last}` : last).replace(/^[&*]+/, "");
}

/** People leave out scopes, and the letter that starts every name of a library: `push_back`, "line edit". */
function shortened(name: string): string[] {
  if (name.length > 4 * LONGEST_KEY) return [];
  const starts = [...name.matchAll(/::|\.(?=\p{L})|^[A-Z](?=[A-Z][a-z])/gu)];
  return starts.slice(-2).map((match) => name.slice(match.index + match[0].length));
}
