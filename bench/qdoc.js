import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { debian, fresh, qtDocs } from "./inputs.js";
import { coldBuild, compare, heading, qhelpgenerator, race, timeProcess } from "./measure.js";

/** What qdoc needs in order to see the Qt Help module's declarations. */
function includePaths() {
  const qt = debian(`include/${execFileSync("gcc", ["-dumpmachine"], { encoding: "utf8" }).trim()}/qt5`);
  const modules = ["QtCore", "QtGui", "QtWidgets", "QtSql", "QtNetwork", "QtHelp"];
  const listing = execFileSync("sh", ["-c", "g++ -E -v -xc++ /dev/null 2>&1"], { encoding: "utf8" });
  const system = listing.match(/^ \/\S+$/gm).map((line) => line.trim());
  const ofQt = modules.flatMap((name) =>
    [name, `${name}/5.15.8`, `${name}/5.15.8/${name}`].map((path) => join(qt, path)),
  );
  return [qt, ...ofQt, ...system].map((path) => `-I${path}`);
}

export function qdoc({ sources }) {
  if (!sources) {
    console.log("\nThe qdoc rows need --sources DIR, a folder with qttools/, qtdeclarative/ and qtdoc/ of Qt 5.15.8.");
    return;
  }
  const variables = {
    QT_INSTALL_DOCS: qtDocs(),
    QT_VERSION: "5.15.8",
    QT_VER: "5.15",
    QT_VERSION_TAG: "5158",
    BUILDDIR: fresh("build"),
  };
  const contest = (name, path, { flags = [], pack = true } = {}) => {
    const config = join(sources, path);
    const byQt = () => {
      const output = fresh("qdoc");
      const pages = timeProcess(
        ["/usr/lib/qt5/bin/qdoc", config, "-outputdir", output, "-indexdir", qtDocs(), ...flags],
        variables,
      );
      if (!pack) return pages;
      const project = readdirSync(output).find((file) => file.endsWith(".qhp"));
      const packing = timeProcess(qhelpgenerator(join(output, project), "-s"));
      return { seconds: pages.seconds + packing.seconds, memory: Math.max(pages.memory, packing.memory) };
    };
    const byUs = () => coldBuild(config, ["--index-dir", qtDocs()], variables);
    compare(name, ...race(9, [byQt, byUs]));
  };
  heading("`qhelp build`", "qdoc and qhelpgenerator", "qhelp", "Ratio");
  contest("Qt Linguist manual", "qttools/src/linguist/linguist/doc/qtlinguist.qdocconf");
  contest("Qt Quick (qdoc without include paths)", "qtdeclarative/src/quick/doc/qtquick.qdocconf");
  contest("Qt's overviews, `qtdoc`", "qtdoc/doc/config/qtdoc.qdocconf");
  contest("Qt Help (qdoc alone, with include paths)", "qttools/src/assistant/help/doc/qthelp.qdocconf", {
    flags: includePaths(),
    pack: false,
  });
}
