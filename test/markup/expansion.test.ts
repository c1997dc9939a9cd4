import { describe, expect, test } from "vitest";
import { qdoc } from "./support.ts";

const r = String.raw;

describe("a macro", () => {
  const macros = {
    app: { text: r`\e{Kettle Pro}` },
    gui: { text: r`\b` },
    pair: { text: "[\x01|\x02]" },
    round: { text: "(\x01)" },
    version: { text: "5.15" },
    minor: { text: "5.15", match: r`\d+\.(\d+)` },
    video: { html: '<video src="\x01"></video>' },
    box: { html: "<div>" },
    note: { text: r`\b{NB:}` },
    elsewhere: {},
  };

  test.each([
    [r`\app's \gui File`, "<p><i>Kettle Pro</i>'s <b>File</b></p>"],
    [r`\pair{a}{\e b c} \round x. \round{\round{y}}`, "<p>[a|<i>b</i> c] (x). ((y))</p>"],
    [r`\minor \l {Qt \version} \c \version`, r`<p>15 <a href="Qt 5.15">Qt 5.15</a> <code>\version</code></p>`],
    [r`\video {a"<b}`, '<p><video src="a&#34;&#60;b"></video></p>'],
    [r`a \box b`, "<p>a</p><div><p>b</p>"],
    [r`\note a\elsewhere`, "<p><b>NB:</b> a</p>"],
  ])("expands %s", (source, html) => {
    expect(qdoc(source, { macros })).toMatchObject({ html, warnings: [] });
  });

  test("expands in a title", () => {
    expect(qdoc(r`\title New in \version`, { macros }).doc.context[0].argument).toBe("New in 5.15");
  });

  test("with too few arguments is reported", () => {
    expect(qdoc(r`\pair{a} b`, { macros }).warnings).toEqual([r`a.qdoc:1:1: \pair needs 2 arguments but has 1`]);
  });

  test("that calls itself is reported with the chain of calls", () => {
    const { html, warnings } = qdoc(r`x \one y`, { macros: { one: { text: r`1 \two` }, two: { text: r`2 \one` } } });
    expect(warnings).toEqual([r`a.qdoc:1:3: \one calls itself: \one → \two → \one`]);
    expect(html).toBe(r`<p>x 1 2 \one y</p>`);
  });

  test("that doubles at every level stops at the limit", () => {
    const levels = Array.from({ length: 40 }, (_, level) => [`m${level}`, { text: `\\m${level + 1}\\m${level + 1}` }]);
    const { html, warnings } = qdoc("\\m0 end", { macros: { ...Object.fromEntries(levels), m40: { text: "" } } });
    expect(warnings).toEqual(["a.qdoc:1:1: macros and includes expand to more than 16777216 characters"]);
    expect(html).toContain("end");
  });
});

describe("an include", () => {
  const files = {
    "parts.qdocinc": "//! [use]\nUse \\e{\\1}\n//! [inner]\nnow\n//! [inner]\n//! [use]\n//! item\n\\li b\n//! item",
    "one.qdocinc": "one\n\\include two.qdocinc\n",
    "two.qdocinc": "two\n  \\include one.qdocinc\n",
  };

  test("reads a snippet, with arguments", () => {
    expect(qdoc("\\include parts.qdocinc {use} {the lid}\nplease.", { files }).html).toBe(
      "<p>Use <i>the lid</i> now please.</p>",
    );
  });

  test("continues the list that it is in", () => {
    const source = "\\list \\li a\n\\input parts.qdocinc item\n\\endlist";
    expect(qdoc(source, { files }).html).toBe("<ul><li>a</li><li>b</li></ul>");
  });

  test("that includes itself is reported with the chain of includes", () => {
    const { html, items } = qdoc("\n\\include one.qdocinc\nend", { files });
    expect(html).toBe("<p>one two end</p>");
    expect(items).toMatchObject([
      {
        message: "one.qdocinc includes itself: one.qdocinc → two.qdocinc → one.qdocinc",
        position: {
          file: "two.qdocinc",
          line: 2,
          column: 3,
          includedFrom: { file: "one.qdocinc", line: 2, includedFrom: { file: "a.qdoc", line: 2 } },
        },
      },
    ]);
  });
});

describe("a condition", () => {
  test.each([
    ["defined(pro)", "yes"],
    ["defined(Q_OS_WIN) && !defined(lite)", "yes"],
    ["defined(lite) || (0 && 1)", "no"],
    ["defined(pr)", "no"],
  ])("%s gives %s", (condition, text) => {
    const source = `\\if ${condition}\nyes \\if 0\n\\else\n\\endif\n\\else\nno\n\\endif`;
    expect(qdoc(source, { defines: ["pro", "Q_OS_.*"] })).toMatchObject({ html: `<p>${text}</p>`, warnings: [] });
  });
});
