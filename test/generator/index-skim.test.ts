import { availableParallelism } from "node:os";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Diagnostics } from "../../src/base/diagnostics.ts";
import { withDescendants } from "../../src/generator/model/topic.ts";
import { fileBytes, headOf } from "../../src/generator/read/index-file/index-bytes.ts";
import { readIndex } from "../../src/generator/read/index-file/read-index.ts";
import { skim } from "../../src/generator/read/index-file/skim.ts";
import { Skimmer } from "../../src/generator/read/index-file/skimmer.ts";
import { folderWith } from "../support/files.ts";

const indexWith = (more = "") => `<?xml version="1.0" encoding="UTF-8"?>
<INDEX url="" project="Kitchen">
  <namespace name="">
    <class name="Hidden" status="internal" href="hidden.html">
      <target name="secret" title="Secret"/>
    </class>
    <class name="Kettle" href="kettle.html" documented="true">
      <function name="boil" href="kettle.html#boil">
        <parameter type="int" name="degrees" default=""/>
        <keyword name="boiling" title="Boiling"/>
      </function>
      <contents name="caf-" title="Café &amp; tea" level="1"/>
    </class>
    <class name="Pot" href="pot.html" documented="true">
      <function name="pour" href="pot.html#pour"/>
      <class name="Lid" href="pot-lid.html" groups="parts" documented="true"/>
    </class>
    <class name="Cup" href="cup.html" documented="true">
      <function name="fill" href="cup.html#fill"/>
      <function name="drink" href="cup.html#drink"/>
    </class>
    <enum name="Size" href="cup.html#Size-enum">
      <value name="Small" value="0"/>
      <value name="Large" value="1"/>
    </enum>
    <page name="care.html" href="care.html" title="Care"/>${more}
  </namespace>
</INDEX>
`;

const skimOf = (file) => skim(fileBytes(file), headOf(fileBytes(file)).end);

test.each([
  ["LF", indexWith()],
  ["CRLF", indexWith().replaceAll("\n", "\r\n")],
  ["no line ends", indexWith().replace(/\n */g, "")],
])("an .index with %s gives its public topics, and the places within their members", (_, text) => {
  const file = join(folderWith({ "kitchen.index": text }), "kitchen.index");
  const catalog = readIndex(file, () => "", new Diagnostics());
  const targets = ["Kettle", "Pot", "Cup", "Size", "Small", "Large", "care.html", "Care", "Café & tea", "Boiling"];
  expect([...catalog.targets()]).toEqual(targets);
  expect(catalog.groupedChildren.map(({ name }) => name)).toEqual(["Lid"]);
  const functions = withDescendants(catalog.topics).filter(({ kind }) => kind === "function");
  expect(functions.map(({ href, parameters }) => [href, parameters])).toEqual([
    ["kettle.html#boil", [{ type: "int", name: "degrees", default: "" }]],
    ["pot.html#pour", []],
    ["cup.html#fill", []],
    ["cup.html#drink", []],
  ]);
});

test.skipIf(availableParallelism() < 2)("a thread skims a large .index", async () => {
  const filler = `\n    <class name="${"X".repeat(1000)}" status="internal"/>`.repeat(17_000);
  const file = join(folderWith({ "kitchen.index": indexWith(filler) }), "kitchen.index");
  const skimmer = new Skimmer([file], 1000);
  await expect.poll(() => skimmer.take(file), { timeout: 60_000 }).toEqual(skimOf(file));
});
