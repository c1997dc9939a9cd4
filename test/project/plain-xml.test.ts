import fc from "fast-check";
import { expect, test } from "vitest";
import { LineMap } from "../../src/base/diagnostics.ts";
import { readPlainXml } from "../../src/project/plain-xml.ts";
import { readAnyXml } from "../../src/project/xml-reader.ts";

const SOUND = `<?xml version="1.0" encoding="UTF-8"?>
<!-- a - b -->
<a x="1 &amp;lt; é" y="">
  t &lt; <b z="'>"/> u <!-- <c> --> v&#39;&#x3C;&#x2019;&#8217;&apos;
  <c><d>&quot;</d></c>
</a>
`;
const PIECES = [..."<>/&;\"'=-!? \t\n\0\u00a0\u0085\ufffe\ud800:1x😀"].concat(
  ["<a>", "</a>", "<e/>", "--", "<!--", "-->", "]]>", "<![CDATA[", "<?p?>", "&#0;", "&#10;", "&nbsp;", ""],
  [' x="2"', ' constructor="2"', ' __proto__="2"', "<!DOCTYPE a>"],
);

const read = (reader, source) => reader(source, new LineMap("a.xml", source));

test("the quick reader takes the XML that generators write", () => {
  expect(read(readPlainXml, SOUND)).toEqual(read(readAnyXml, SOUND));
});

test("the quick reader gives the full parser's tree, or gives up", () => {
  const edit = fc.tuple(fc.nat(SOUND.length), fc.nat(3), fc.constantFrom(...PIECES));
  const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 2 }), (edits) => {
    const source = edits.reduce((text, [at, cut, piece]) => text.slice(0, at) + piece + text.slice(at + cut), SOUND);
    const tree = read(readPlainXml, source);
    if (tree) expect(tree).toEqual(read(readAnyXml, source));
  });
  fc.assert(property, { seed: 1, numRuns: 20_000 });
});
