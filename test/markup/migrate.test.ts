import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { migrate } from "../../src/markup/index.ts";
import { folderWith } from "../support/files.ts";
import { run } from "../support/programs.ts";

const r = String.raw;

/** Migrates the files, and returns their new contents and the warnings. */
function migrated(files, to, options) {
  const folder = folderWith(files);
  const warnings = [];
  const onDiagnostic = ({ position, message }) => warnings.push(`${position.line}:${position.column}: ${message}`);
  migrate([folder], { to, write: true, onDiagnostic, ...options });
  return {
    warnings,
    bytes: (name) => readFileSync(join(folder, name)),
    text: (name) => readFileSync(join(folder, name), "utf8"),
  };
}

const comment = (markup, to, options) =>
  migrated({ "a.qdoc": `/*!${markup}*/` }, to, options)
    .text("a.qdoc")
    .slice(3, -2);

test("the three commands change both ways", () => {
  const qt6 = r`\e a \b{b \e c} \list \li d \endlist`;
  const qt4 = r`\i a \bold{b \i c} \list \o d \endlist`;
  expect([comment(qt6, "qt4"), comment(qt4, "qt6")]).toEqual([qt4, qt6]);
});

test("the two meanings of \\i are told apart", () => {
  expect(comment("\\list\n\\i Not \\i now.\n\\endlist \\table \\row \\i a \\i b \\endtable", "qt6")).toBe(
    "\\list\n\\li Not \\e now.\n\\endlist \\table \\row \\li a \\li b \\endtable",
  );
});

test("code, escapes, other commands and text outside comments stay", () => {
  const markup = "\\\\e \\c \\e \\c{\\b x} \\em \\code\n\\e a\n\\endcode \\raw HTML\n\\li\n\\endraw";
  const source = `puts("\\e /*! \\e a */"); // \\e b\n/* \\e c */ /*! ${markup} \\e d */`;
  expect(migrated({ "a.cpp": source }, "qt4").text("a.cpp")).toBe(source.replace("\\e d", "\\i d"));
});

test("omitted text and both branches of a condition change too", () => {
  expect(
    comment("\\if 0\n\\i a\n\\else\n\\i b\n\\endif \\list\n\\i c\n\\omit\n\\i d \\i e \\endomit \\endlist", "qt6"),
  ).toBe("\\if 0\n\\e a\n\\else\n\\e b\n\\endif \\list\n\\li c\n\\omit\n\\li d \\e e \\endomit \\endlist");
});

test("an \\e stays, with the reason, where \\i would be an item", () => {
  const result = migrated(
    { "a.qdoc": "/*! \\list\n\\i a \\e b\n\\e c \\endlist \\table \\row \\i d \\e e \\endtable */" },
    "qt4",
  );
  expect(result.text("a.qdoc")).toContain("\\i a \\i b\n\\e c \\endlist \\table \\row \\i d \\e e");
  expect(result.warnings).toEqual([
    r`3:1: \e stays: here \i would start a list item`,
    r`3:32: \e stays: here \i would start a table cell`,
  ]);
});

test("an included file is read as where it is included", () => {
  const files = {
    "a.qdoc":
      "/*! \\list\n\\i a\n\\include inc/items.qdocinc\n\\include both.qdocinc\n\\endlist\n\\include both.qdocinc\n*/",
    "inc/items.qdocinc": "\\i b \\i c\n",
    "both.qdocinc": "\\i d\n",
    "alone.qdocinc": "\\i e\n",
  };
  const { text, warnings } = migrated(files, "qt6");
  expect(["inc/items.qdocinc", "both.qdocinc", "alone.qdocinc"].map(text)).toEqual([
    "\\li b \\e c\n",
    "\\i d\n",
    "\\e e\n",
  ]);
  expect(warnings).toEqual([r`1:1: \i stays: it is an item in one place that includes it, and italics in another`]);
});

test("a configuration's own meanings are respected", () => {
  const macros = new Map([
    ["i", { text: r`\o` }],
    ["b", { text: r`\\b` }],
  ]);
  const source = r`\list \o a \i b \bold c \b \e d \endlist`;
  expect(comment(source, "qt6", { macros })).toBe(r`\list \li a \li b \bold c \b \e d \endlist`);
  expect(comment(source, "qt4", { macros })).toBe(source);
});

test.each([
  ["UTF-8 with a mark", (text) => Buffer.from(`\uFEFF${text}`)],
  ["UTF-16", (text) => Buffer.from(`\uFEFF${text}`, "utf16le")],
  ["big-endian UTF-16 without a mark", (text) => Buffer.from(text, "utf16le").swap16()],
  ["Latin-1", (text) => Buffer.from(text, "latin1")],
  ["bytes of no encoding", (text) => Buffer.concat([Buffer.from([0x81, 0xff]), Buffer.from(text)])],
  ["UTF-8 with a stray byte", (text) => Buffer.concat([Buffer.from(`// äö€\n${text}`), Buffer.from([0xe9])])],
  ["marked UTF-8 with a stray byte", (text) => Buffer.concat([Buffer.from(`\uFEFF${text}`), Buffer.from([0xe9])])],
])("%s and mixed line ends are kept", (_, encode) => {
  const page = (command) => encode(`/*!\r\n  é \\${command} a\r\n\n\r\\${command}\r\n b */`);
  expect(migrated({ "a.qdoc": page("b") }, "qt4").bytes("a.qdoc")).toEqual(page("bold"));
});

describe("qhelp migrate", () => {
  const files = { "doc/a.qdoc": "/*!\n\\e a\n*/", "doc/notes.txt": "/*! \\e a */" };
  const migrateIn = (cwd, ...args) => run("qhelp", ["migrate", ...args], { cwd });

  test("prints a diff and changes nothing", () => {
    const cwd = folderWith(files);
    expect(migrateIn(cwd, "--to", "qt4", "doc")).toMatchObject({
      status: 0,
      stdout:
        "--- doc/a.qdoc\n+++ doc/a.qdoc\n@@ -1,3 +1,3 @@\n /*!\n-\\e a\n+\\i a\n */\n\\ No newline at end of file\n",
    });
    expect(readFileSync(join(cwd, "doc/a.qdoc"), "utf8")).toBe(files["doc/a.qdoc"]);
  });

  test("--check fails until --write has run", () => {
    const cwd = folderWith(files);
    const statuses = ["--check", "--write", "--check"].map((flag) => migrateIn(cwd, "--to", "qt4", "doc", flag).status);
    expect(statuses).toEqual([1, 0, 0]);
  });

  test("--config applies the project's macros", () => {
    const cwd = folderWith({ "a.qdocconf": 'macro.i = "\\\\o"', "a.qdoc": r`/*! \list \o a \i b \endlist */` });
    expect(migrateIn(cwd, "--to", "qt6", "--config", "a.qdocconf", ".").stdout).toContain(r`+/*! \list \li a \li b`);
  });

  test.each([
    [["doc"], "missing --to"],
    [["--to", "qt3", "doc"], 'cannot migrate to "qt3"'],
    [["--to", "qt4", "nowhere"], "cannot read nowhere"],
  ])("refuses %j", (args, message) => {
    expect(migrateIn(folderWith(files), ...args)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(message),
    });
  });
});
