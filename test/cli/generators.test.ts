import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { HelpError } from "../../src/index.ts";
import { folderWith, writeFiles } from "../support/files.ts";
import { page, qhcp, qhp, SUITE, section } from "../support/manuals.ts";
import { programPath, run } from "../support/programs.ts";

const project = (body = "", files = ["a.html"]) =>
  folderWith({
    "my.app.qhp": qhp(section({ keywords: '<keyword name="k" ref="a.html"/>', files })),
    "a.html": page("A", body),
  });

test("the output lies beside the input, named up to the first dot, and the last line sums it up", () => {
  const cwd = project();
  const { status, stdout, stderr } = run("qhelpgen", ["my.app.qhp"], { cwd });
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  expect(stdout).toMatch(/\nWrote my.qch: 1 file, 1 keyword, 0 contents entries, \d+ kB\n$/);
  expect(existsSync(join(cwd, "my.qch"))).toBe(true);
});

test("-o makes its folder, and -s silences the status lines", () => {
  const cwd = project();
  expect(run("qhelpgen", ["-s", "-o", "deep/er/x.qch", "my.app.qhp"], { cwd })).toMatchObject({
    status: 0,
    stdout: "",
  });
  expect(existsSync(join(cwd, "deep/er/x.qch"))).toBe(true);
});

test.each(["qhelpgen", "qcollectiongen"])("%s tells the kind of project by its root element", (program) => {
  const cwd = folderWith({ ...SUITE, "all.xml": SUITE["suite.qhcp"] });
  expect(run(program, ["all.xml"], { cwd }).stdout).toMatch(/\nWrote all.qhc: 4 manuals, \d+ kB\n$/);
  expect(run(program, ["-v"]).stdout).toMatch(new RegExp(`^${program} \\d+\\.\\d+\\.\\d+\\n$`));
  expect(run(program, ["-h"])).toMatchObject({ status: 0, stdout: expect.stringContaining("--strict") });
});

test("a warning shows its place and line; --strict makes it fail and keeps the old output", () => {
  const cwd = writeFiles(project("", ["a.html", "b.html"]), { "my.qch": "old" });
  const strict = run("qhelpgen", ["my.app.qhp", "--strict"], { cwd });
  expect(strict.status).toBe(1);
  expect(strict.stderr).toMatch(
    /^my.app.qhp:8:1: warning: b.html does not exist.*\n {2}<file>b.html<\/file>.*\n {2}\^\n/,
  );
  expect(readFileSync(join(cwd, "my.qch"), "utf8")).toBe("old");
  expect(run("qhelpgen", ["my.app.qhp"], { cwd }).status).toBe(0);
});

test("-c passes a sound project, and without -o writes nothing", () => {
  const cwd = project(
    '<a name="é x"></a><a href="#%C3%A9%20x">.</a><a href="./a.html?q#top">.</a><a href="mailto:a@example.org">.</a>',
  );
  expect(run("qhelpgen", ["my.app.qhp", "-c"], { cwd })).toMatchObject({ status: 0, stderr: "" });
  expect(readdirSync(cwd).sort()).toEqual(["a.html", "my.app.qhp"]);
});

test("-c fails on dead links, anchors, images, style sheets and scripts", () => {
  const cwd = project(
    '\n<a href="b.html">.</a>\n<a href="a.html#no">.</a>\n<img src="i.png">\n<link rel="stylesheet" href="s.css">\n<script src="j.js"></script>',
  );
  const { status, stderr } = run("qhelpgen", ["my.app.qhp", "-c", "-o", "out.qch"], { cwd });
  expect(status).toBe(1);
  expect(stderr.match(/^a.html.*/gm).sort()).toEqual([
    "a.html:2:1: error: the link leads to b.html, which is not in the manual",
    "a.html:3:1: error: the link leads to the anchor #no, which a.html does not have",
    "a.html:4:1: error: the image leads to i.png, which is not in the manual",
    "a.html:5:1: error: the style sheet leads to s.css, which is not in the manual",
    "a.html:6:1: error: the script leads to j.js, which is not in the manual",
  ]);
  expect(existsSync(join(cwd, "out.qch"))).toBe(false);
});

test.each([
  [[], /missing FILE/],
  [["absent.qhp"], /cannot read absent.qhp: there is no such file/],
  [["."], /it is a folder/],
  [["my.app.qhp", "-o"], /-o needs OUT/],
  [["my.app.qhp", "--strikt"], /unknown option --strikt\n.*--strict/],
  [["my.app.qhp", "-o", "a.html/x.qch"], /cannot write .*x.qch/],
  [["my.app.qhp", "-o", "."], /cannot write .*: it is a folder/],
  [["lost.qhcp"], /^lost.qhcp:2:21: error: cannot read .*lost.qhp/],
  [["twice.qhcp"], /^twice.qhcp:2:\d+: error: .* both have the namespace org.test/],
])("%j fails with a cause and no stack trace", (args, cause) => {
  const cwd = writeFiles(project(), {
    "lost.qhcp": qhcp(["lost"]),
    "twice.qhcp": qhcp(["my.app", "twin"]),
    "twin.qhp": qhp(""),
  });
  const { status, stderr } = run("qhelpgen", args, { cwd });
  expect(status).toBe(1);
  expect(stderr).toMatch(cause);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test("an error is known as a HelpError in whichever copy of the code it was made", async () => {
  const built = await import("../../dist/src/index.js");
  expect(built.HelpError).not.toBe(HelpError);
  expect(new built.HelpError("USAGE", "")).toBeInstanceOf(HelpError);
  expect(new Error("a bug")).not.toBeInstanceOf(HelpError);
});

test("a start page that is no URL, and a current filter that no manual defines, get warnings", () => {
  const cwd = project();
  writeFiles(cwd, {
    "c.qhcp": `<QHelpCollectionProject version="1.0">
<assistant><startPage>a.html</startPage><currentFilter>Gone</currentFilter></assistant></QHelpCollectionProject>`,
  });
  const { status, stderr } = run("qcollectiongen", ["c.qhcp"], { cwd });
  expect(status).toBe(0);
  expect(stderr).toContain("c.qhcp:2:12: warning: <startPage> needs a full URL");
  expect(stderr).toContain('warning: no manual of c.qhc defines the current filter "Gone"');
});

test("a build goes on when nobody reads its messages", async () => {
  const cwd = project("", ["a.html", "gone.html"]);
  const child = spawn(process.execPath, [programPath("qhelpgen"), "my.app.qhp"], { cwd });
  child.stdout.destroy();
  child.stderr.destroy();
  expect(await once(child, "exit")).toEqual([0, null]);
  expect(existsSync(join(cwd, "my.qch"))).toBe(true);
});

test("an unknown option is named as it was typed", () => {
  expect(run("qhelp", ["search", "a.qch", "water", "-hot"]).stderr).toMatch(/unknown option -hot\n.*put -- before it/);
  expect(run("qhelpgen", ["a.qhp", "-strict"]).stderr).toMatch(/unknown option -strict\n.*--strict/);
});
