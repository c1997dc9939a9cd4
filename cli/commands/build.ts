import { existsSync } from "node:fs";
import { basename, join } from "node:path";
import { sourceDate } from "../../src/base/clock.ts";
import { type Diagnostic, plural } from "../../src/base/diagnostics.ts";
import { defineCommand } from "../command.ts";
import { reuseCompiledCode } from "../compiled-code.ts";
import { describeManual, jobOptions, NO_CACHE_OPTION } from "../jobs.ts";
import { loadPlugins, PLUGIN_OPTION } from "../plugins.ts";
import { shortPath } from "../terminal.ts";
import { tuneForBuilding } from "../tuning.ts";

export const command = defineCommand({
  about: "Build a folder of pages, or a .qdocconf project, into DIR/html/, DIR/NAME.qch and DIR/NAME.qhc.",
  operands: ["SOURCE"],
  options: {
    output: { short: "o", value: "DIR", about: "The folder to write (default: out)" },
    config: { value: "FILE", about: "The settings to use in place of the folder's qhelp.yml" },
    "index-dir": { value: "DIR", multiple: true, about: "Where the .index files of other manuals are; may repeat" },
    "import-path": { short: "I", value: "DIR", multiple: true, about: "Where QML modules are installed; may repeat" },
    namespace: { value: "NAME", about: "The manual's namespace, such as org.example.app.1.0" },
    name: { value: "NAME", about: "The name of the .qch and the .qhc" },
    plugin: PLUGIN_OPTION,
    depfile: { value: "FILE", about: "Write the list of inputs, for Make, Ninja or CMake" },
    watch: { about: "Build again after each change, until interrupted" },
    "no-cache": NO_CACHE_OPTION,
    force: { about: "Replace files that qhelp did not write, or that were changed since" },
    strict: { about: "Fail on warnings" },
    silent: { short: "s", about: "Show only warnings and errors" },
  },
  examples: ["docs -o out", "app.qdocconf -o out --index-dir /usr/share/qt5/doc --strict"],
  async run([source], values) {
    const { output = "out", depfile, strict, silent, namespace, name, force } = values;
    tuneForBuilding();
    if (!values["no-cache"] && sourceDate() === undefined) reuseCompiledCode();
    const { buildManual } = await import("../../src/pack/build-manual.ts");
    const plugins = await loadPlugins(values.plugin);
    const build = async (onDiagnostic?: (diagnostic: Diagnostic) => void): Promise<string[]> => {
      const options = jobOptions({ strict, silent, noCache: values["no-cache"] });
      const result = await buildManual(source, {
        ...options,
        ...plugins,
        onDiagnostic: (diagnostic) => {
          options.onDiagnostic?.(diagnostic);
          onDiagnostic?.(diagnostic);
        },
        outputDirectory: output,
        indexDirectories: values["index-dir"],
        importPaths: values["import-path"],
        settingsFile: values.config,
        namespace,
        name,
        force,
      });
      const editions = [result, ...result.translations];
      if (depfile !== undefined) {
        const { withoutBuildTrees, writeDepfile } = await import("../depfile.ts");
        const pluginFiles = (values.plugin ?? []).filter((plugin) => existsSync(plugin));
        writeDepfile(depfile, {
          target: join(output, basename(result.collection)),
          outputs: [...editions.map((edition) => edition.output), result.collection],
          inputs: [...result.inputs, ...withoutBuildTrees(result.searchedFolders, source), ...pluginFiles],
        });
      }
      for (const edition of editions) {
        options.onStatus?.(`Wrote ${shortPath(edition.htmlDirectory)}: ${plural(edition.pages, "page")}`);
        options.onStatus?.(describeManual(edition));
      }
      options.onStatus?.(`Wrote ${shortPath(result.collection)}`);
      return result.inputs;
    };
    if (values.watch) {
      const { watchBuilds } = await import("../watch.ts");
      await watchBuilds(source, build, { output, written: depfile === undefined ? [] : [depfile], silent });
    } else {
      await build();
    }
    return true;
  },
});
