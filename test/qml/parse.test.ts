import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Diagnostics } from "../../src/base/diagnostics.ts";
import { parseQml } from "../../src/qml/index.ts";

function read(text) {
  const diagnostics = new Diagnostics();
  const document = parseQml(text, { file: "A.qml", diagnostics });
  const warnings = diagnostics.items.map(({ position, message }) => `${position.line}:${position.column} ${message}`);
  return { ...document, warnings };
}

/** An object's members by name, and the objects in it as `Type(members)`. */
function outline(object) {
  const parts = object.members.map((member) => {
    if (member.kind === "object") return outline(member);
    const objects = member.object ? [member.object] : (member.value?.objects ?? []);
    return member.name.text + objects.map((child) => `=${outline(child)}`).join("");
  });
  return `${object.type.text}(${parts.join(" ")})`;
}

const SAMPLE = `pragma Singleton
import QtQuick 2.15 as Quick
import "parts"; import "util.js" as Util
/*! A dial. */
Quick.Item {
    id: root
    default readonly property list<Quick.Item> marks: [ Mark { at: 1 }, Mark {} ]
    required property int steps
    signal moved(real to, how: string)
    function reset(to: int = f(1, 2), { a, b }, ...rest): bool { return /}/.test("{") }
    enum Mode { Off, On = 4, Auto, Low = -0x10 }
    component Mark: Quick.Rectangle { property int at }
    font { bold: true }
    Behavior on anchors.margins { }
}
`;

describe("a well-formed document", () => {
  test("gives its pragmas, imports and comments", () => {
    const { pragmas, imports, comments, warnings } = read(SAMPLE);
    expect(warnings).toEqual([]);
    expect(pragmas.map(({ text }) => text)).toEqual(["Singleton"]);
    expect(imports).toMatchObject([
      { kind: "module", target: { text: "QtQuick" }, version: { major: 2, minor: 15 }, qualifier: { text: "Quick" } },
      { kind: "folder", target: { text: "parts" } },
      { kind: "script", target: { text: "util.js" }, qualifier: { text: "Util" } },
    ]);
    expect(comments.map(({ start, end }) => SAMPLE.slice(start, end))).toEqual(["/*! A dial. */"]);
  });

  test("gives every kind of member, with its offsets", () => {
    const { root } = read(SAMPLE);
    expect(root.id).toBe("root");
    expect(outline(root)).toBe(
      "Quick.Item(id marks=Mark(at)=Mark() steps moved reset Mode Mark=Quick.Rectangle(at) font(bold) Behavior())",
    );
    const [, marks, steps, moved, reset, mode, , , behavior] = root.members;
    expect(marks).toMatchObject({ type: { text: "list<Quick.Item>" }, modifiers: ["default", "readonly"] });
    expect(SAMPLE.slice(steps.start, steps.end)).toBe("required property int steps");
    expect(moved.parameters).toEqual([
      { name: "to", type: "real" },
      { name: "how", type: "string" },
    ]);
    expect(reset).toMatchObject({
      returnType: "bool",
      parameters: [{ name: "to", type: "int", defaultValue: "f(1, 2)" }, { name: "{ a, b }" }, { name: "...rest" }],
    });
    expect(mode.values.map(({ name, value }) => `${name.text}=${value}`)).toEqual([
      "Off=0",
      "On=4",
      "Auto=5",
      "Low=-16",
    ]);
    expect(behavior.on.text).toBe("anchors.margins");
  });

  test.each([
    ["an operator that starts or ends a line", "1\n + 2 *\n 3"],
    ["a conditional over several lines", "x ?\n y :\n z"],
    ["a chain of calls", "x\n .y()\n .z"],
    ["if and else without braces", "if (x)\n y();\n else\n z()"],
    ["a function", "function (x)\n { return { y: 1,\n z: 2 } }"],
    ["an arrow function", "(x) =>\n x + 1"],
    ["a regular expression with brackets and quotes", "/[}/'\"]\\//.test(x) / 2"],
    // biome-ignore lint/suspicious/noTemplateCurlyInString: it is QML's template
    ["nested templates", "`}\n${ { y: `${x}` }.y } {`"],
    ["a string over several lines", '"one\n}\ntwo"'],
    ["a member named like an operator", "x.in"],
    ["a switch", "{ switch (x) {\n case 1:\n default: break } }"],
  ])("a value may hold %s", (_, value) => {
    const { root, warnings } = read(`Item {\n a: ${value}\n b: 2\n}`);
    expect([outline(root), warnings]).toEqual(["Item(a b)", []]);
  });

  test("keywords are good names for properties, and annotations are passed over", () => {
    const { root, warnings } = read(
      'Item { property: "x"; signal: 1; property var component\n required model\n @Note { a: 1 } property int größe }',
    );
    expect([outline(root), warnings]).toEqual(["Item(property signal component model größe)", []]);
  });
});

describe("a faulty document is reported, and the rest is read", () => {
  test.each([
    ["a name alone", "  radi", "Item(a radi z)", '3:7 expected ":" or "{" after "radi" before the end of the line'],
    ["a missing value", "  b:", "Item(a b z)", "3:5 expected a value before the end of the line"],
    ["a trailing dot", "  b: parent.", "Item(a b z)", "3:13 expected a value before the end of the line"],
    ["an open call", "  b: f(1,", "Item(a b z)", '3:7 this "(" is never closed'],
    ["an open string", '  b: "text', "Item(a b z)", "3:6 this string is never closed"],
    ["an open object", "  Text {\n    b: 1", "Item(a Text(b) z)", '3:8 this "{" is never closed'],
    ["an open function", "  function f() {\n    g()", "Item(a f z)", '3:16 this "{" is never closed'],
    ["open parameters", "  signal s(", "Item(a s z)", '3:11 this "(" is never closed'],
    ["an open list", "  b: [ Text {},", "Item(a b=Text() z)", '3:6 this "[" is never closed'],
    [
      "a nameless property",
      "  property int",
      "Item(a z)",
      "3:15 expected the property's name before the end of the line",
    ],
    ["stray symbols", "  # note {1}", "Item(a z)", '3:3 expected a property or an object, but found "#"'],
    ["a brace too many", "  }", "Item(a z)", "4:3 this stands after the end of the root object"],
  ])("%s", (_, line, expected, warning) => {
    const { root, warnings } = read(`Item {\n  a: 1\n${line}\n  z: "end"\n}\n`);
    expect([outline(root), warnings]).toEqual([expected, [warning]]);
  });

  test.each([
    ['import "a.js"', "1:8 a script import needs a qualifier"],
    ['import A as X; import "a.js" as X', '1:33 the qualifier "X" is already used for "A"'],
    ['import "a.js" as X; import A as X', '1:33 the qualifier "X" is already used for "a.js"'],
    ["import A as x", '1:13 the qualifier "x" must start with a capital letter'],
    ["import A as Qt", '1:13 "Qt" is reserved and cannot be a qualifier'],
    ["import A 1.x", '1:10 "1.x" is not a version'],
    ["import A 1.0 extra", '1:14 expected the end of the import, but found "extra"'],
    ["import", "1:7 expected a module's name or a quoted path before the end of the line"],
  ])("%s", (line, warning) => {
    const { root, imports, warnings } = read(`${line}\nimport Last\nItem {}`);
    expect([outline(root), imports.at(-1).target.text, warnings]).toEqual(["Item()", "Last", [warning]]);
  });

  test("objects nested beyond the limit are left out", () => {
    const { root, warnings } = read(`Item { ${"A { ".repeat(20_000)}${"} ".repeat(20_000)} z: 1 }`);
    expect(root.members.at(-1).name.text).toBe("z");
    expect(warnings).toEqual([expect.stringContaining("nested more than 200 deep")]);
  });

  test("any cut from a document leaves offsets that lie in the text", () => {
    const offset = fc.nat(SAMPLE.length);
    const check = (from, to, typed) => {
      const text = SAMPLE.slice(0, from) + typed + SAMPLE.slice(to);
      JSON.stringify(read(text), (_, value) => {
        if (value?.start !== undefined) expect(value.start <= value.end && value.end <= text.length).toBe(true);
        return value;
      });
    };
    const typed = fc.string({ unit: fc.constantFrom(..."{}[]()\"'`/*\\@:.,\n aA$"), maxLength: 5 });
    fc.assert(fc.property(offset, offset, typed, check), { seed: 1, numRuns: 500 });
  });
});
