/** More would slow a long page down, and help nobody. */
const MOST_MARKS = 1000;
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}]/u;
const UNMARKED = "script, style, textarea, select, svg, noscript";
/** The reader is taken to the first mark in the text, and not to one in a bar above it. */
const FURNITURE = "nav, header, .toc, .navigationbar, .t-navbar";

/** The words of a search, marked in the page. */
export class Marks {
  readonly #onChange: (current: number, total: number) => void;
  #marks: HTMLElement[] = [];
  #current = -1;

  constructor(onChange: (current: number, total: number) => void) {
    this.#onChange = onChange;
  }

  set(words: string[]): void {
    for (const mark of this.#marks) {
      const { parentNode } = mark;
      mark.replaceWith(...mark.childNodes);
      parentNode?.normalize();
    }
    this.#marks = words.length > 0 && document.body ? markAll(document.body, patternFor(words)) : [];
    this.#current = -1;
    this.#onChange(0, this.#marks.length);
  }

  /** Goes to a later or earlier mark. Says whether there is any. */
  step(by: number): boolean {
    const marks = this.#marks;
    if (marks.length === 0) return false;
    marks[this.#current]?.classList.remove("qhelp-current");
    const isAhead = (mark: HTMLElement): boolean => !mark.closest(FURNITURE) && mark.getBoundingClientRect().top >= 0;
    const next = this.#current < 0 ? Math.max(0, marks.findIndex(isAhead)) : this.#current + by;
    this.#current = (next + marks.length) % marks.length;
    marks[this.#current]?.classList.add("qhelp-current");
    marks[this.#current]?.scrollIntoView({ block: "nearest", behavior: "instant" });
    this.#onChange(this.#current + 1, marks.length);
    return true;
  }
}

/** A word matches with a short ending too, as "boil" does in "boiling". */
function patternFor(words: string[]): RegExp {
  const sources = words
    .toSorted((a, b) => b.length - a.length)
    .map((word) => {
      const literal = word.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
      if (UNSPACED.test(word)) return literal;
      return String.raw`(?<![\p{L}\p{N}])${literal}${word.length > 3 ? String.raw`\p{L}{0,3}` : ""}(?![\p{L}\p{N}])`;
    });
  return new RegExp(sources.join("|"), "giu");
}

function markAll(root: Element, pattern: RegExp): HTMLElement[] {
  // Everything is found before anything is changed, so that the page is laid out only once.
  const found: { node: Text; matches: RegExpExecArray[] }[] = [];
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  for (let count = 0; count < MOST_MARKS && walker.nextNode(); ) {
    const node = walker.currentNode as Text;
    const matches = [...node.data.matchAll(pattern)].slice(0, MOST_MARKS - count);
    const parent = matches.length > 0 ? node.parentElement : null;
    if (!parent || parent.closest(UNMARKED) || parent.getClientRects().length === 0) continue;
    found.push({ node, matches });
    count += matches.length;
  }
  return found.flatMap(({ node, matches }) =>
    matches
      .reverse()
      .map(({ 0: text, index }) => {
        const word = node.splitText(index);
        word.splitText(text.length);
        const mark = Object.assign(document.createElement("mark"), { className: "qhelp-mark" });
        word.replaceWith(mark);
        mark.append(word);
        return mark;
      })
      .reverse(),
  );
}
