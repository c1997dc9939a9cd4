import { hasUnspacedScript, OPERATOR, splitHumps, tidy, wordsOf } from "./words.ts";

/** One word, or several that must stand side by side, as in `"signal handler"` and `std::vector`. */
export interface Term {
  words: string[];
  /** The last word may be the start of a longer one. */
  prefix: boolean;
  /** Which other forms of a single word count. An identifier has no stem: `QSettings` is no form of `QSet`. */
  forms: "all" | "plural" | "none";
}

export interface Query {
  /** A page must have one term of each group. */
  required: Term[][];
  excluded: Term[];
  /** Every wanted word in order, with the little ones that are not required. */
  whole: Term;
  /** The wanted words as they were typed. */
  spelling: string;
}

interface Piece {
  text: string;
  quoted: boolean;
  prefix: boolean;
  excluded: boolean;
  /** It follows `OR`. */
  alternative: boolean;
}

/** Later words are ignored, so that a pasted page cannot hold the engine up. */
const MOST_WORDS = 64;
const LITTLE_WORDS = new Set(
  "a an and are as at be by can do does for from how i in is it of on or the to what when where why with".split(" "),
);
const PIECE = /(-?)(?:["“„«「]([^"“”»」]*)(?:(["“”»」])(\*?))?|([^ "“„«「]+))/g;
/** `QList<int>` and `arg(int)` are about `QList` and `arg`. */
const BEFORE_ARGUMENTS = /(?<=\w)(?<!\boperator)(?=[<(]\w)/;
const JOINTS = /::|[./\\_,-]+(?=\p{L})|[（、。，]/u;
const SPACED_OPERATOR = new RegExp(String.raw`\boperator (?=(?:${OPERATOR})(?:[ (]|$))`, "gi");

/** Any text is a valid query. One without words requires nothing, and finds nothing. */
export function parseQuery(text: string): Query {
  return assemble(splitPieces(readPieces(text), (word) => word.split(BEFORE_ARGUMENTS)));
}

/** The same query with its compound words taken apart, for when no page has them as they were typed. */
export function parseLoosely(text: string): Query {
  const split = (word: string): string[] =>
    word
      .split(BEFORE_ARGUMENTS)
      .flatMap((part) => part.split(JOINTS))
      .flatMap(segment);
  return assemble(splitPieces(readPieces(text), split));
}

function splitPieces(pieces: Piece[], split: (word: string) => string[]): Piece[] {
  return pieces.flatMap((piece, place) => {
    if (piece.quoted || piece.excluded || piece.alternative || pieces[place + 1]?.alternative) return [piece];
    const parts = split(piece.text);
    return parts.map((text, index) => ({ ...piece, text, prefix: piece.prefix && index === parts.length - 1 }));
  });
}

function segment(text: string): string[] {
  if (!hasUnspacedScript(text)) return [text];
  return Array.from(new Intl.Segmenter("zh", { granularity: "word" }).segment(text), (part) => part.segment);
}

function readPieces(query: string): Piece[] {
  const text = tidy(query.slice(0, 64 * MOST_WORDS)).replace(SPACED_OPERATOR, "operator");
  const matches = [...text.matchAll(PIECE)];
  const pieces: Piece[] = [];
  let connective = "";
  for (const [index, [all, minus, phrase, closed, star, bare = ""]] of matches.entries()) {
    const last = index === matches.length - 1;
    if (/^(AND|OR|NOT)$/.test(all) && index > 0 && !last) {
      connective = all;
      continue;
    }
    const quoted = phrase !== undefined;
    // `--verbose` and `->` are things to look for.
    const negated = minus !== "" && (quoted || /^[\p{L}\p{N}_]/u.test(bare));
    const excluded = negated || connective === "NOT";
    const unfinished = last && !excluded && (quoted ? !closed : /[\p{L}\p{N}]$/u.test(bare));
    pieces.push({
      text: phrase ?? (negated ? bare : all),
      quoted,
      prefix: unfinished || star === "*" || /(?<!\boperator)(?<=[\p{L}\p{N}])\*$/u.test(phrase ?? bare),
      excluded,
      alternative: connective === "OR",
    });
    connective = "";
  }
  // With nothing to exclude it from, `-fPIC` is an option's name.
  return pieces.every((piece) => piece.excluded) ? pieces.map((piece) => ({ ...piece, excluded: false })) : pieces;
}

function assemble(pieces: Piece[]): Query {
  const groups: Term[][] = [];
  const excluded: Term[] = [];
  const spellings: string[] = [];
  let room = MOST_WORDS;
  for (const piece of pieces) {
    // Symbols alone are punctuation between other words, but an operator when they are all there is.
    const found = wordsOf(piece.text);
    const words = (found.length === 0 && pieces.length === 1 ? operatorIn(piece.text) : found).slice(0, room);
    if (words.length === 0) continue;
    room -= words.length;
    const forms = piece.quoted || words.length > 1 ? "none" : splitHumps(piece.text) === piece.text ? "all" : "plural";
    const term: Term = { words, prefix: piece.prefix && !hasUnspacedScript(words.at(-1) ?? ""), forms };
    const group = piece.alternative ? groups.at(-1) : undefined;
    if (piece.excluded) excluded.push(term);
    else if (group) group.push(term);
    else groups.push([term]);
    if (!piece.excluded) spellings.push(piece.text);
  }
  const terms = groups.flat();
  const telling = groups.filter((group) => !group.every(isLittle));
  return {
    required: telling.length > 0 ? telling : groups,
    excluded,
    whole: { words: terms.flatMap((term) => term.words), prefix: terms.at(-1)?.prefix ?? false, forms: "none" },
    spelling: spellings.join(" ").replace(/(?<!operator)\(\)$/, ""),
  };
}

function operatorIn(text: string): string[] {
  const words = wordsOf(`operator${text}`);
  return words[1] === text ? words : [];
}

function isLittle({ words, forms }: Term): boolean {
  return forms !== "none" && words.every(isLittleWord);
}

export function isLittleWord(word: string): boolean {
  return LITTLE_WORDS.has(word);
}
