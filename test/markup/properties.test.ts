import fc from "fast-check";
import { expect, test } from "vitest";
import { Diagnostics } from "../../src/base/diagnostics.ts";
import { Rewriter } from "../../src/markup/migrate/rewrite.ts";
import { commandTable } from "../../src/markup/qdoc/commands/index.ts";
import { markdown, nodesIn, qdoc } from "./support.ts";

const runs = { seed: 7, numRuns: Number(process.env.QHELP_PROPERTY_RUNS ?? 1500) };
const textFrom = (pieces) => fc.array(pieces, { maxLength: 60, size: "max" }).map((parts) => parts.join(""));
const scraps = fc.constantFrom(
  ...["{", "}", "(", ")", "[", "]", " ", " ", "\n", "\n\n", "\r\n", "\t", "\\", ",", ".", "//!", "--", "😀"],
  ...["word", "QString", "f()", "1", "{2,1}", "/(/", " a.inc", " a.inc s", "\\self", "\\two", "\\html", "\\1"],
);
const anyCommand = fc.constantFrom(...[...commandTable().keys()].map((name) => `\\${name}`));
const structure = fc.constantFrom(
  ..."list endlist table endtable row header li o i i e e b bold c l value footnote endfootnote div enddiv note section1 sa"
    .split(" ")
    .flatMap((name) => [`\\${name} `, `\n\\${name} `, `\\${name}{`]),
);

test("damaged qdoc ends in a tree whose nodes lie within the text, and in HTML", () => {
  const options = (included) => ({
    files: { "a.inc": `//! [s]\n${included}\n//! [s]` },
    macros: { self: { text: "\\b{\\self" }, two: { text: "\x02\\list\x01" }, html: { html: "<p>\x01" } },
  });
  const markup = textFrom(fc.oneof(scraps, scraps, anyCommand, structure));
  const property = fc.property(markup, markup, (text, included) => {
    for (const { position } of nodesIn(qdoc(text, options(included)).doc.tree)) {
      const { start, end } = position;
      if (start.offset < 0 || start.offset > end.offset || end.offset > text.length) return false;
    }
    return true;
  });
  expect(() => fc.assert(property, runs)).not.toThrow();
});

test("no word is lost, however lists, tables and formats are misnested", () => {
  const property = fc.property(textFrom(fc.oneof(structure, fc.constantFrom("}", "\n\n", "\nx\nkept "))), (text) => {
    const { html } = qdoc(text.replaceAll(/\\(div|l|sa)\b/g, "\\tt"), { context: {} });
    expect(html.replace(/<[^>]*>/g, "").split("kept").length).toBe(text.split("kept").length);
  });
  fc.assert(property, runs);
});

test("migration never changes a page's HTML", () => {
  const words = fc.constantFrom("word ", "word ", "} ", "\n", "\n\n");
  const property = fc.property(textFrom(fc.oneof(structure, words)), fc.constantFrom("qt4", "qt6"), (text, to) => {
    const source = { file: "a.qdocinc", text };
    const after = new Rewriter([source], { to, diagnostics: new Diagnostics() }).rewrite(source).text;
    const html = (markup) => qdoc(markup).html.replace(/footnote-\d+/g, "");
    expect(html(after)).toBe(html(text));
  });
  fc.assert(property, runs);
});

test("damaged Markdown ends in HTML", () => {
  const pieces = fc.constantFrom(
    ...[
      "---\n",
      "title: ",
      "keywords: ",
      "[",
      "]",
      "(",
      ")",
      "*a",
      "&b ",
      "# ",
      "> ",
      "[!NOTE]",
      "- ",
      "|",
      "\n",
      "{#",
    ],
    ...["}", "```", "<a href=", '"', ">", "[^1]", ": ", "word", "!"],
  );
  const property = fc.property(textFrom(pieces), (text) => {
    expect(markdown(`---\n${text}`, { url: (url) => `${url}x` }).html).toBeTypeOf("string");
  });
  fc.assert(property, { ...runs, numRuns: runs.numRuns / 5 });
});
