import type { State } from "./state.ts";

const WORD = /(?:[A-Za-z_@]|::)[\w@]*(?:::[\w@]*)*(?:\(\))?/g;
/** Each name has one of these, and few other words do. */
const SIGN_OF_NAME = /[\w@][A-Z]|[_@]|::|\w\(\)/g;
const WORD_PART = /[\w@:]/;
const LOOSE_SPACE = /\s{2,}|[^\S ]/g;
/** `--help` and `i--` are not dashes, whatever the newest qdoc makes of them: manuals for older ones are full of both. */
const DASH = /(?<![-<!|+])---(?![->|+])|(?<= )--(?= )|(?<=\d)--(?=\d)/g;

/** As qdoc judges it: `QString`, `setText`, `Q_OBJECT`, `A::b` and `open()`, but not `Qt3D`, `iOS` or `HTML`. */
export function looksLikeName(word: string): boolean {
  let innerCapitals = 0;
  let smallLetters = 0;
  for (let index = 0; index < word.length; index++) {
    const code = word.charCodeAt(index);
    if (code >= 0x61) smallLetters++;
    else if (code >= 0x41 && code <= 0x5a) innerCapitals += index > 0 ? 1 : 0;
    else if (code < 0x30 || code > 0x39) return /[a-z]/i.test(word);
  }
  return innerCapitals > 0 && smallLetters > 1;
}

/** The words around each sign of a name. Most words have none, and are quicker passed over. */
function likelyNames(text: string): RegExpExecArray[] {
  const words: RegExpExecArray[] = [];
  SIGN_OF_NAME.lastIndex = 0;
  for (let done = 0, sign = SIGN_OF_NAME.exec(text); sign; sign = SIGN_OF_NAME.exec(text)) {
    let start = sign.index;
    while (start > done && WORD_PART.test(text.charAt(start - 1))) start--;
    WORD.lastIndex = start;
    while (WORD.lastIndex <= sign.index) {
      const word = WORD.exec(text);
      if (!word) return words;
      words.push(word);
    }
    done = SIGN_OF_NAME.lastIndex = WORD.lastIndex;
  }
  return words;
}

/** Adds the text of the current frame up to `end`, which holds no command, and finds the words that may be links. */
export function readProse({ input, tree, settings }: State, end: number): void {
  const { frame, tokenStart } = input;
  const start = frame.index;
  const text = frame.text.slice(start, end);
  frame.index = end;
  // Most text between two commands is a line end and indentation.
  if (!/\S/.test(text)) {
    tree.text(" ");
    return;
  }
  const offsetOf = (index: number, isEnd: boolean): number => {
    if (frame.caller === undefined) return tokenStart + index;
    return isEnd ? input.offset : tokenStart;
  };
  const addText = (from: number, to: number): void => {
    let value = text.slice(from, to).replace(LOOSE_SPACE, " ");
    if (
      value.includes("--") &&
      !tree.inlines.some(({ node }) => node.type === "formatted" && node.format === "teletype")
    ) {
      value = value.replace(DASH, (dash) => (dash === "--" ? "–" : "—"));
    }
    const first = value.startsWith(" ") ? to - text.slice(from, to).trimStart().length : from;
    const last = value.endsWith(" ") ? from + text.slice(from, to).trimEnd().length : to;
    tree.text(value, offsetOf(first, false), offsetOf(last, true));
  };

  let done = 0;
  if (!tree.inlines.some(({ node }) => node.type === "reference" || node.type === "heading")) {
    for (const { 0: value, index } of likelyNames(text)) {
      if (!looksLikeName(value) || settings.ignoredWords.has(value)) continue;
      addText(done, index);
      done = index + value.length;
      tree.inline(
        { type: "autoLink", value, at: frame.locate(start + index) },
        offsetOf(index, false),
        offsetOf(done, true),
      );
    }
  }
  addText(done, text.length);
}
