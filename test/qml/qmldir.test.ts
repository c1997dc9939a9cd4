import { expect, test } from "vitest";
import { Diagnostics } from "../../src/base/diagnostics.ts";
import { parseQmldir } from "../../src/qml/index.ts";

function read(text) {
  const diagnostics = new Diagnostics();
  return { ...parseQmldir(text, { diagnostics }), warnings: diagnostics.items };
}

test("every kind of line is read", () => {
  expect(
    read(`# Controls
module com.example.Dials  # the URI
optional plugin dials ../lib
classname DialsPlugin
typeinfo dials.qmltypes
designersupported
prefer :/com/example/Dials/
depends QtQuick 2.15
import com.example.Base auto
default import com.example.Style
Dial 1.10 Dial.qml
Knob\tparts\\Knob.qml
Knob +android/Knob.qml
singleton Theme 1.0 Theme.qml
internal Needle Needle.qml
Angles 1.0 angles.mjs
`),
  ).toMatchObject({
    module: "com.example.Dials",
    plugins: [{ name: "dials", path: "../lib", optional: true }],
    typeInfo: ["dials.qmltypes"],
    depends: [{ module: "QtQuick", version: { major: 2, minor: 15 } }],
    imports: [
      { module: "com.example.Base", version: "auto", optional: false },
      { module: "com.example.Style", version: undefined, optional: true },
    ],
    types: [
      { name: "Dial", version: { major: 1, minor: 10 }, file: "Dial.qml", at: { line: 11, column: 1 } },
      { name: "Knob", version: undefined, file: "parts/Knob.qml" },
      { name: "Theme", singleton: true, internal: false },
      { name: "Needle", singleton: false, internal: true },
    ],
    scripts: [{ name: "Angles", file: "angles.mjs" }],
    warnings: [],
  });
});

test.each([
  ["Knob 1 Knob.qml", 6, '"1" is not a version', "write it as MAJOR.MINOR, such as 1.0"],
  ["Knob 1,0 Knob.qml", 6, '"1,0" is not a version', "write it as MAJOR.MINOR, such as 1.0"],
  ["Knob 1.0", 6, 'expected a .qml or .js file, but found "1.0"', 'write "TYPE [VERSION] FILE"'],
  ["Knob", 1, "this line is incomplete", 'write "TYPE [VERSION] FILE"'],
  ["Knob 1.0 My Knob.qml", 13, 'unexpected "Knob.qml"', 'write "TYPE [VERSION] FILE"'],
  ["singelton Knob 1.0 Knob.qml", 1, 'unknown qmldir command "singelton"', 'did you mean "singleton"?'],
  ["knob 1.0 knob.qml", 1, 'unknown qmldir command "knob"', "a type's name must start with a capital letter"],
  ["Module B", 8, 'expected a .qml or .js file, but found "B"', 'did you mean "module"?'],
  ["module B", 1, "the module is already named A", undefined],
  ["import a/b 1.0", 8, '"a/b" is not a module\'s name', "write it as com.example.Name"],
  ["optional Knob", 10, 'expected "plugin" or "import" after "optional"', undefined],
  ["First 1.0 Other.qml", 1, "First 1.0 is already listed on line 2", undefined],
])("the line %j is reported and left out", (line, column, message, hint) => {
  const { module, types, warnings } = read(`module A\r\nFirst 1.0 First.qml\r\n${line}\r\nLast 1.0 Last.qml`);
  expect(warnings).toEqual([{ severity: "warning", message, hint, position: { file: "qmldir", line: 3, column } }]);
  expect([module, ...types.map(({ file }) => file)]).toEqual(["A", "First.qml", "Last.qml"]);
});

test("a module line that is not the first is reported, and still names the module", () => {
  const { module, warnings } = read("Dial 1.0 Dial.qml\nmodule A");
  expect([module, warnings[0].message]).toEqual(["A", 'QML accepts "module" only as the first line']);
});
