import fc from "fast-check";
import { expect, test } from "vitest";
import { quickHtml } from "../../src/markup/html/quick-html.ts";
import { toHtml } from "../../src/markup/html/render.ts";

const text = fc.string({ unit: fc.constantFrom(..."ab <>&\"'`\0\n-;é😀") });
const value = fc.oneof(
  text,
  fc.array(fc.oneof(text, fc.nat(9)), { maxLength: 3 }),
  fc.constantFrom(undefined, null, true, false, 0, 2, Number.NaN),
);
const NAMES =
  `alt ariaCurrent ariaLabel ariaLevel charSet class className colSpan content dataX hidden href id lang name
  rel src tabIndex title type`.split(/\s+/);
const TAGS = "a html head body title meta link p pre td br img hr script style svg details".split(" ");
const properties = fc.dictionary(fc.constantFrom(...NAMES), value, { maxKeys: 3 });
const { content } = fc.letrec((tie) => ({
  content: fc.array(
    fc.oneof(
      { maxDepth: 3 },
      fc.record({ type: fc.constantFrom("text", "raw", "comment"), value: text }),
      fc.record({
        type: fc.constant("element"),
        tagName: fc.constantFrom(...TAGS),
        properties,
        children: tie("content"),
      }),
    ),
    { maxLength: 3 },
  ),
}));

test("the quick writer gives the same HTML as rehype's stringifier", () => {
  fc.assert(
    fc.property(content, (nodes) => {
      expect(quickHtml(nodes)).toBe(toHtml(nodes));
    }),
    { seed: 17, numRuns: 3000 },
  );
});
