import { unified } from "unified";
import { expect, test } from "vitest";
import { remarkQdoc } from "../../src/markup/index.ts";
import { findDocComments } from "../../src/markup/qdoc/comments.ts";
import { splitArguments } from "../../src/markup/text.ts";
import { nodesIn, parserFor, qdoc, render } from "./support.ts";

const parseFile = (text, file = "a.cpp") => parserFor().parser.parseFile({ file, text });

test("only real documentation comments are found", () => {
  const text = `"/*! a */" '"' // /*! b */\n/* /*! c */ R"x(" /*! d */)x" 1'000 /*! it's */ \`/*! e */\` /*! last */`;
  const found = findDocComments(text, "a.qml").map(({ start, end }) => text.slice(start, end));
  expect(found).toEqual(["/*! it's */", "/*! last */"]);
});

test("a comment gives its topics, context and names", () => {
  const [doc] = parseFile(`/*!
    \\fn void Kettle::boil(int degrees,
                           bool keep)
    \\fn [tag] void Kettle::boil()
    \\since 2.0
    \\internal
    \\deprecated [2.1] Use heat().
    \\keyword boiling water

    Heats to \\a degrees, and may \\a {keep} it so.
  */`);
  expect(doc).toMatchObject({
    topics: [
      { name: "fn", argument: "void Kettle::boil(int degrees, bool keep)", at: { line: 2, column: 5 } },
      { name: "fn", option: "tag", argument: "void Kettle::boil()" },
    ],
    context: [{ name: "since", argument: "2.0" }, { name: "internal" }, { name: "deprecated", option: "2.1" }],
    targets: [{ name: "boiling water", id: "boiling-water", keyword: true }],
    parameters: ["degrees", "keep"],
  });
  expect(render(doc)).toContain("Use heat().");
});

test("a name after a flag is dropped, and a sentence is kept", () => {
  expect(qdoc("\\readonly active\n\\internal For tests.").html).toBe("<p>For tests.</p>");
});

test("an open parenthesis in a title does not swallow the page", () => {
  expect(qdoc("\\title Sad :(\n\nText")).toMatchObject({
    html: "<p>Text</p>",
    doc: { context: [{ argument: "Sad :(" }] },
  });
});

test("a margin of asterisks and any kind of line end change nothing", () => {
  const lines = ["/*!", " * \\list", " * \\i a", " *", " * b", " * \\endlist", " */"];
  for (const end of ["\n", "\r\n", "\r"]) {
    expect(render(parseFile(lines.join(end))[0])).toBe("<ul><li>a<p>b</p></li></ul>");
  }
});

test("an unclosed comment is reported and still read", () => {
  const { parser, diagnostics } = parserFor();
  expect(render(parser.parseFile({ file: "a.qdoc", text: "\n/*! text" })[0])).toBe("<p>text</p>");
  expect(diagnostics.items).toMatchObject([{ message: "this comment is not closed", position: { line: 2 } }]);
});

test("every node has the position of its source", () => {
  const text = "int a;\n/*!\n  Some \\b {bold QString} text.\n\n  \\list\n  \\li \\l Item\n  \\endlist\n*/";
  const sources = nodesIn(parseFile(text)[0].tree).map(({ type, position: { start, end } }) => [
    type,
    text.slice(start.offset, end.offset).trim(),
  ]);
  expect(sources.slice(1, 10)).toEqual([
    ["paragraph", "Some \\b {bold QString} text."],
    ["text", "Some"],
    ["strong", "\\b {bold QString}"],
    ["text", "bold"],
    ["autoLink", "QString"],
    ["text", "text."],
    ["list", "\\list\n  \\li \\l Item\n  \\endlist"],
    ["listItem", "\\li \\l Item"],
    ["paragraph", "\\l Item"],
  ]);
});

test("arguments split into words and groups", () => {
  expect(splitArguments("{a b} c{d {e}} {}")).toEqual(["a b", "c", "d {e}", ""]);
});

test("unified parses qdoc with the plugin, and gets its warnings as messages", async () => {
  const compile = function () {
    this.compiler = (tree) => tree.children.map(({ type }) => type).join();
  };
  const processor = unified().use(remarkQdoc).use(compile);
  const file = await processor.process("/*! \\page a.html\n\\section1 A\n\\oops */");
  expect(String(file)).toBe("heading,paragraph");
  expect(file.messages).toMatchObject([{ reason: "unknown command \\oops", line: 3, column: 1 }]);
  expect(file.data.qdoc[0].topics[0].argument).toBe("a.html");
});
