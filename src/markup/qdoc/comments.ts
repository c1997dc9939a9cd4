export interface CommentRange {
  /** The offset of the comment's `/`, and the offset just past its end. */
  start: number;
  end: number;
}

/** What opens a comment, and everything in C++, QML and JavaScript inside which that opens none. */
const LEXEMES =
  /\/\*|\/\/[^\n]*|\\.|\b(?:u8|[uUL])?R"([^\s()\\]{0,16})\(|"[^"\\\n]*(?:\\[\s\S][^"\\\n]*)*"|(?<!\d)'[^'\\\n]*(?:\\.[^'\\\n]*)*'|`/g;

/** The documentation comments of a source or `.qdoc` file. One that is never closed runs to the end. */
export function findDocComments(text: string, file = ""): CommentRange[] {
  const comments: CommentRange[] = [];
  if (!text.includes("/*!")) return comments;
  const hasTemplates = /\.(qml|[cm]?js)$/i.test(file);
  const lexemes = new RegExp(LEXEMES);
  const skipPast = (closer: string): void => {
    const found = text.indexOf(closer, lexemes.lastIndex);
    lexemes.lastIndex = found < 0 ? text.length : found + closer.length;
  };
  for (let match = lexemes.exec(text); match; match = lexemes.exec(text)) {
    if (match[0] === "/*") {
      skipPast("*/");
      if (text[match.index + 2] === "!") comments.push({ start: match.index, end: lexemes.lastIndex });
    } else if (match[1] !== undefined) {
      skipPast(`)${match[1]}"`);
    } else if (match[0] === "`" && hasTemplates) {
      const template = /[^`\\]*(?:\\[\s\S][^`\\]*)*`/y;
      template.lastIndex = lexemes.lastIndex;
      if (template.test(text)) lexemes.lastIndex = template.lastIndex;
    }
  }
  return comments;
}

/** Blanks a column of asterisks down the left of a comment's text. No character changes its offset. */
export function withoutMargin(text: string): string {
  return /\n[ \t]*[^\s*]/.test(text) ? text : text.replace(/(\n[ \t]*)\*/g, "$1 ");
}

/** Makes every line end LF. No character changes its offset. */
export function withPlainLineEnds(text: string): string {
  return text.includes("\r") ? text.replaceAll("\r\n", " \n").replaceAll("\r", "\n") : text;
}
