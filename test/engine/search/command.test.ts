import { readdirSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { folderWith } from "../../support/files.ts";
import { run } from "../../support/programs.ts";
import { manualOf, page } from "./manuals.ts";

let manual: string;
beforeAll(async () => {
  const header = '<customFilter name="Pro"><filterAttribute>pro</filterAttribute></customFilter>';
  const basic = { files: { "steam.html": page("Steam", "<p>Hot steam burns.</p>") } };
  const pro = { files: { "valve.html": page("Valve", "<p>It lets hot steam out.</p>") }, attributes: ["pro"] };
  manual = await manualOf([basic, pro], { header });
});

const search = (...args) => run("qhelp", ["search", manual, ...args]);

test("each hit has its title, URL and snippet, and the last line leads to more", () => {
  expect(search("hot", "steam", "--limit", "1")).toMatchObject({
    status: 0,
    stderr: "",
    stdout: `1. Steam\n   qthelp://org.example.kettle/kettle/steam.html\n   Hot steam burns.\n\n2 pages match; --offset 1 shows more.\n`,
  });
  expect(search("steam", "--offset", "1").stdout).toMatch(/^2\. Valve\n.*\n2 pages match\.\n$/s);
});

test("--json prints what the library returns, within the --filter", () => {
  const snippet = { text: "It lets hot steam out.", matches: [{ start: 12, end: 17 }] };
  expect(JSON.parse(search("steam", "--json", "--filter", "Pro").stdout)).toEqual({
    total: 1,
    hits: [{ title: "Valve", url: "qthelp://org.example.kettle/kettle/valve.html", snippet }],
  });
});

test("a word to exclude goes inside the query's quotes, or after --", () => {
  expect(search("steam -burns").stdout).toMatch(/^1\. Valve.*1 page matches/s);
  expect(search("--", "steam", "-burns").stdout).toMatch(/^1\. Valve.*1 page matches/s);
});

test("finding nothing is no failure, but an unknown filter or a bad number is", () => {
  expect(search("toast")).toMatchObject({ status: 0, stdout: "No pages match.\n" });
  expect(search("steam", "--filter", "Por")).toMatchObject({ status: 1, stderr: expect.stringContaining('"Por"') });
  expect(search("steam", "--limit", "ten")).toMatchObject({ status: 1, stderr: expect.stringContaining("--limit") });
});

test.runIf(process.platform === "linux")("the index goes to the user's cache folder", () => {
  const home = folderWith();
  run("qhelp", ["search", manual, "steam"], { env: { QHELP_CACHE_DIR: "", XDG_CACHE_HOME: "", HOME: home } });
  expect(readdirSync(join(home, ".cache", "qhelp"))).toHaveLength(1);
});
