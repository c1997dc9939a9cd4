// What a page is called: its title, its keywords and its headings. A query that is one of these means that page.
import { decodePercents } from "../../../base/paths.ts";
import type { StoredKeyword } from "../../../store/manual-file.ts";
import { plainIdentifier, plainName } from "../../topics/aliases.ts";
import type { PageName } from "../word-index.ts";
import { splitHumps, wordsOf } from "../words.ts";
import type { IndexableContent } from "./read-pages.ts";

export interface PlacedKeyword extends StoredKeyword {
  /** Where its anchor stands, or -1. */
  line: number;
}

const CERTAINTY = { keyword: 100, title: 90, member: 60, signature: 45, heading: 25 };
/** What is left of it when the name is shortened. */
const SHORTENED = 0.7;
const LONGEST_KEY = 120;
const FEWEST_INITIALS = 3;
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

export function placeKeywords(keywords: StoredKeyword[], { anchors }: IndexableContent): PlacedKeyword[] {
  return keywords.map((keyword) => {
    const line = anchors.get(keyword.anchor) ?? anchors.get(decodePercents(keyword.anchor)) ?? -1;
    const { id, name, identifier, file, anchor } = keyword;
    return { id, name, identifier, file, anchor, line };
  });
}

export function namesOf(
  page: number,
  { headings }: IndexableContent,
  title: string,
  keywords: PlacedKeyword[],
): PageName[] {
  const names = new Map<string, PageName>();
  const add = (spelling: string, kind: PageName["kind"], certainty: number, anchor = "", line = -1): void => {
    const known = names.get(spelling);
    const isBetter = !known || (known.kind !== "identifier" && (kind === "identifier" || certainty > known.certainty));
    if (!isBetter) return;
    const words = wordsOf(spelling);
    const key = words.join("");
    if (key === "" || key.length > LONGEST_KEY) return;
    const lastWord = key.length - (words.at(-1)?.length ?? 0);
    names.set(spelling, { key, page, lastWord, spelling, kind, certainty, anchor, line });
  };
  for (const keyword of keywords) {
    const { anchor, line } = keyword;
    const isWholePage = anchor === "" || line === 0;
    const certainty = isWholePage ? CERTAINTY.keyword : CERTAINTY.member;
    const lesser = Math.round(certainty * SHORTENED);
    const identifier = plainIdentifier(keyword);
    for (const full of new Set([identifier, plainName(keyword)])) {
      add(full, full === identifier ? "identifier" : "name", certainty, anchor, line);
      for (const short of shortened(full)) add(short, "name", lesser, anchor, line);
      if (isWholePage) for (const part of partsOf(full)) add(part, "part", lesser, anchor, line);
    }
  }
  add(title, "name", CERTAINTY.title);
  for (const part of partsOf(title)) add(part, "part", Math.round(CERTAINTY.title * SHORTENED));
  for (const { text, anchor, line } of headings) {
    const declared = declaredName(text);
    add(declared || text, "name", declared ? CERTAINTY.signature : CERTAINTY.heading, line === 0 ? "" : anchor, line);
  }
  return [...names.values()];
}

/** `QSortFilterModel` gives its initials, `QSFM` and `SFM`, and its end, `FilterModel`. */
function partsOf(name: string): string[] {
  const [own] = /(?<=^|::|\.)\p{Lu}[\p{L}\p{N}]*$/u.exec(name.slice(-LONGEST_KEY)) ?? [];
  const humps = own ? splitHumps(own).split(" ") : [];
  const withoutLibrary = humps[0]?.length === 1 ? humps.slice(1) : humps;
  const initials = [humps, withoutLibrary].map((parts) => parts.map((hump) => hump[0]).join(""));
  const ends = withoutLibrary.slice(1, -1).map((_, place) => withoutLibrary.slice(place + 1).join(""));
  return [...initials.filter((letters) => letters.length >= FEWEST_INITIALS), ...ends];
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
