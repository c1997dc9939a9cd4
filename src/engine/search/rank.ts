// Every measure is taken over all the manuals in scope together, so it does not matter which manual holds a page.
import type { IndexedPage, ManualIndex } from "./manual-index.ts";
import type { PageName } from "./names.ts";
import { isLittleWord, type Query } from "./query.ts";
import { type Evidence, TermMatcher } from "./term-matcher.ts";
import { splitHumps, wordsOf } from "./words.ts";

export interface Source {
  index: ManualIndex;
  shows(page: IndexedPage): boolean;
}

export interface RankedPage<From> {
  source: From;
  id: number;
  page: IndexedPage;
  score: number;
  /** The page's name that the query matches best. */
  name: PageName | undefined;
}

/** The most that each kind of evidence adds to a score. */
const WEIGHTS = { name: 4, title: 2.5, named: 1, text: 1, phrase: 0.5, links: 0.5 };
/** BM25's constants, and the length in words of a typical page. */
const SATURATION = 1.5;
const LENGTH_EFFECT = 0.5;
const TYPICAL_LENGTH = 600;

/** One required group of the query. */
interface Requirement {
  matchers: TermMatcher[];
  /** The pages that meet it, for each source. */
  pages: Map<number, Evidence>[];
  /** Its share of the query: rare words count for more. */
  share: number;
}

interface NameFit {
  name: PageName;
  fit: number;
}

/** All matching pages, best first, and the matchers that found them. */
export function rank<From extends Source>(
  query: Query,
  sources: From[],
): { ranked: RankedPage<From>[]; matchers: TermMatcher[] } {
  const indexes = sources.map((source) => source.index);
  const requirements = findRequirements(query, indexes);
  const excluded = query.excluded.map((term) => new TermMatcher(term, indexes));
  const ranked = sources.flatMap((source, place) => {
    const ids = [...(requirements[0]?.pages[place]?.keys() ?? [])];
    let found = ids.filter((id) => requirements.every(({ pages }) => pages[place]?.has(id)));
    for (const matcher of excluded) {
      const unwanted = found.length > 0 ? matcher.pagesIn(source.index) : undefined;
      found = found.filter((id) => !unwanted?.has(id));
    }
    return found.length > 0 ? scorePages(query, requirements, source, place, found) : [];
  });
  // The sort is stable, so ties stay in the order of the manuals and of their files, and paging is sound.
  ranked.sort((left, right) => right.score - left.score);
  return { ranked, matchers: requirements.flatMap((requirement) => requirement.matchers) };
}

/** None, if one of them cannot be met. */
function findRequirements(query: Query, indexes: ManualIndex[]): Requirement[] {
  const pageCount = indexes.reduce((sum, index) => sum + index.pages.length, 0);
  const requirements: Requirement[] = [];
  for (const group of query.required) {
    const matchers = group.map((term) => new TermMatcher(term, indexes));
    const pages = indexes.map((index) => union(matchers.map((matcher) => matcher.pagesIn(index))));
    const matchCount = pages.reduce((sum, found) => sum + found.size, 0);
    if (matchCount === 0) return [];
    requirements.push({ matchers, pages, share: Math.log(1 + pageCount / matchCount) });
  }
  const whole = requirements.reduce((sum, { share }) => sum + share, 0);
  return requirements.map((requirement) => ({ ...requirement, share: requirement.share / whole }));
}

function union(sets: Map<number, Evidence>[]): Map<number, Evidence> {
  return sets.reduce((all, more) => {
    for (const [page, { count, named }] of more) {
      const old = all.get(page);
      all.set(page, { count: count + (old?.count ?? 0), named: Math.max(named, old?.named ?? 0) });
    }
    return all;
  });
}

function scorePages<From extends Source>(
  query: Query,
  requirements: Requirement[],
  source: From,
  place: number,
  ids: number[],
): RankedPage<From>[] {
  const { index } = source;
  const { words, prefix } = query.whole;
  const names = bestNames(query, index, requirements.at(-1)?.matchers.at(-1)?.isKnownWord ?? false);
  const withPhrase = new Set(requirements.length > 1 ? index.find(words, prefix) : []);
  return ids.flatMap((id) => {
    const page = index.pages[id];
    if (!page || !source.shows(page)) return [];
    const usual = SATURATION * (1 - LENGTH_EFFECT + (LENGTH_EFFECT * page.length) / TYPICAL_LENGTH);
    let text = 0;
    let named = 0;
    for (const { pages, share } of requirements) {
      const evidence = pages[place]?.get(id) ?? { count: 0, named: 0 };
      const count = evidence.count + evidence.named;
      text += (share * count) / (count + usual);
      named += share * evidence.named;
    }
    const best = names.get(id);
    const score =
      WEIGHTS.name * (best?.fit ?? 0) +
      WEIGHTS.title * (named > 0 ? titleFit(page.ownTitle, requirements) : 0) +
      WEIGHTS.named * named +
      WEIGHTS.text * text +
      WEIGHTS.phrase * Number(withPhrase.has(id)) +
      WEIGHTS.links * (1 - 1 / Math.sqrt(1 + page.links / 4));
    return [{ source, id, page, score, name: best?.name }];
  });
}

/** For each page that the whole query names, or starts to name, how well it does, up to 1. */
function bestNames({ whole, spelling }: Query, index: ManualIndex, endsInWord: boolean): Map<number, NameFit> {
  const key = whole.words.join("");
  // A word that exists is more likely finished than the start of a longer one.
  const unfinished = endsInWord ? 0.25 : 0.6;
  const best = new Map<number, NameFit>();
  for (const name of index.names(key, whole.prefix)) {
    const completeness =
      name.key === key ? 1 : name.key === `${key}s` ? 0.8 : (unfinished * key.length) / name.key.length;
    const fit = (name.certainty / 100) * completeness * (name.spelling.startsWith(spelling) ? 1 : 0.9);
    const other = best.get(name.page) ?? { name, fit };
    // Q_OBJECT leads to the macro, though QObject is the better name for its page.
    const leads = name.spelling === spelling || (fit > other.fit && other.name.spelling !== spelling);
    best.set(name.page, { name: leads ? name : other.name, fit: Math.max(fit, other.fit) });
  }
  return best;
}

/** How much of the query is in the title and how much of the title is in the query, up to 1. */
function titleFit(title: string, requirements: Requirement[]): number {
  const humps = splitHumps(title);
  const fit = wordsFit(wordsOf(title), requirements);
  return humps === title ? fit : Math.max(fit, 0.8 * wordsFit(wordsOf(humps), requirements));
}

function wordsFit(words: string[], requirements: Requirement[]): number {
  const matched = new Set<number>();
  let ofQuery = 0;
  for (const { matchers, share } of requirements) {
    let best = { closeness: 0, start: 0, length: 0 };
    for (const matcher of matchers) {
      for (let start = 0; start < words.length; start++) {
        const closeness = matcher.closeness(words, start);
        if (closeness > best.closeness) best = { closeness, start, length: matcher.length };
      }
    }
    ofQuery += share * best.closeness;
    for (let at = 0; at < best.length; at++) matched.add(best.start + at);
  }
  if (matched.size === 0) return 0;
  const others = words.filter((word, at) => !matched.has(at) && !isLittleWord(word)).length;
  return ofQuery * (0.25 + (0.75 * matched.size) / (matched.size + others));
}
