import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { join } from "node:path";

const PACKAGES = `
  qtbase5-doc qtbase5-doc-html qtbase5-doc-dev qtdeclarative5-doc qtdeclarative5-doc-html qtdeclarative5-doc-dev
  qttools5-doc qttools5-doc-html qt5-doc-html cppreference-doc-en-qch
  qtsvg5-doc qtxmlpatterns5-doc qtserialport5-doc qtwebsockets5-doc qtwebchannel5-doc qtquickcontrols2-5-doc
  qtbase5-dev qtbase5-private-dev qttools5-dev qttools5-private-dev`
  .trim()
  .split(/\s+/);

export const scratch = mkdtempSync(join(tmpdir(), "qhelp-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

/** Debian's manuals and Qt's headers, unpacked once into the user's cache. */
export function debian(path) {
  const root = join(homedir(), ".cache/qhelp-bench");
  if (!existsSync(join(root, "complete"))) {
    mkdirSync(root, { recursive: true });
    execFileSync("apt-get", ["download", ...PACKAGES], { cwd: scratch });
    for (const name of readdirSync(scratch).filter((file) => file.endsWith(".deb"))) {
      execFileSync("dpkg", ["-x", join(scratch, name), root]);
    }
    writeFileSync(join(root, "complete"), "");
  }
  return join(root, "usr", path);
}

export const qtDocs = (path = "") => debian(`share/qt5/doc/${path}`);
export const cppreference = () => debian("share/cppreference/doc/qch/cppreference-doc-en-cpp.qch");

export function allManuals() {
  const names = readdirSync(qtDocs()).filter((name) => name.endsWith(".qch"));
  return [...names.map(qtDocs), cppreference()];
}

/** An empty folder. */
export function fresh(name) {
  const folder = join(scratch, name);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  return folder;
}
