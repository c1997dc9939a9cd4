import { constants, copyFileSync, lstatSync, mkdirSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileError, HelpError } from "../../src/base/errors.ts";
import { packageFile } from "../../src/base/package.ts";
import { columns, defineCommand } from "../command.ts";
import { print, shortPath } from "../terminal.ts";

export const command = defineCommand({
  about: "Write a small manual to start from into DIR (default: docs). No file is ever replaced.",
  operands: ["[DIR]"],
  options: {},
  examples: ["", "manual"],
  run([folder = "docs"]) {
    const starter = packageFile("assets/starter");
    const names = readdirSync(starter, { recursive: true, encoding: "utf8" })
      .filter((name) => lstatSync(join(starter, name)).isFile())
      .sort();
    try {
      // The pages link to each other, so a part of them would be no manual.
      const taken = names.find((name) => lstatSync(join(folder, name), { throwIfNoEntry: false }));
      if (taken !== undefined) {
        const hint = 'nothing was written; name a new folder, or use this one as it is with "qhelp build"';
        throw new HelpError("IO_ERROR", `${shortPath(join(folder, taken))} is there already`, { hint });
      }
      for (const name of names) {
        mkdirSync(dirname(join(folder, name)), { recursive: true });
        copyFileSync(join(starter, name), join(folder, name), constants.COPYFILE_EXCL);
        print(`Wrote ${shortPath(join(folder, name))}`);
      }
    } catch (error) {
      throw fileError("write to", folder, error);
    }
    const typed = /^[\w./\\:-]+$/.test(shortPath(folder)) ? shortPath(folder) : `"${shortPath(folder)}"`;
    const steps = columns([
      [`qhelp serve ${typed}`, "Preview the pages as you edit them"],
      [`qhelp build ${typed} -o out`, "Build the HTML, the .qch and the .qhc"],
    ]);
    print(`\nNext:\n${steps.trimEnd()}`);
    return true;
  },
});
