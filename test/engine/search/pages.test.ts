import { expect, test } from "vitest";
import { engineWith, found, marked, page, paragraphs } from "./manuals.ts";

const snippetOf = async (engine, query) => (await engine.search(query)).hits[0].snippet;

test("a snippet is plain text, with its matches as ranges", async () => {
  const engine = await engineWith(paragraphs("😀 Use <b>&lt;script&gt;</b> to <i>boil</i>\n   &amp; keep boiling."));
  const snippet = await snippetOf(engine, "script boils");
  expect(snippet.text).toBe("😀 Use <script> to boil & keep boiling.");
  expect(marked(snippet)).toEqual(["script", "boil", "boiling"]);
});

test("a snippet shows the place that has the most of the query", async () => {
  const filler = "Nothing of note stands here. ".repeat(30);
  const body = `${"<p>Steam rises from it every time.</p>".repeat(200)}<p>${filler}The valve lets steam out. ${filler}</p>`;
  const snippet = await snippetOf(await engineWith({ "a.html": page("Leaf", body) }), "steam valve");
  expect(snippet.text).toMatch(/^…\w.* The valve lets steam out\. .*[\w.]…$/);
  expect(snippet.text.length).toBeLessThanOrEqual(202);
  expect(marked(snippet)).toEqual(["valve", "steam"]);
});

test("a sentence makes a better snippet than a heading, and a short page is shown whole", async () => {
  const engine = await engineWith({
    "a.html": page("Leaf", "<h1>Kettle</h1><p>A kettle heats water for making tea.</p>"),
    "b.html": page("Toaster", "<p>Browns bread</p>"),
  });
  expect((await snippetOf(engine, "kettle")).text).toBe("A kettle heats water for making tea.");
  expect(await snippetOf(engine, "toaster")).toEqual({ text: "Browns bread", matches: [] });
});

test("a snippet of text without spaces is cut between whole characters", async () => {
  const engine = await engineWith(paragraphs(`${"𠮷".repeat(2501)}的信号${"𠮷".repeat(3001)}`));
  const snippet = await snippetOf(engine, "信号");
  expect(marked(snippet)).toEqual(["信号"]);
  expect(snippet.text).toMatch(/^…𠮷+的信号𠮷+…$/u);
});

test("a phrase is found wherever it stands in a very long paragraph", async () => {
  const texts = Array.from({ length: 8 }, (_, shift) => `${"字".repeat(1995 + shift)}信号槽${"字".repeat(50)}`);
  expect(await found(await engineWith(paragraphs(...texts)), '"信号槽"')).toHaveLength(8);
});

test.each([
  "<script>var clutter = '<p>';</script>",
  "<style>.clutter { color: red }</style>",
  "<!-- clutter -->",
  '<img alt="x" title="clutter">',
  "<nav><nav>a</nav>clutter</nav>",
  "<FOOTER>clutter</Footer>",
  '<div role="navigation">clutter</div>',
  '<div class="wide navigationbar"><div>a</div><!-- </div> --><div/>clutter</div>',
  '<p class="naviNextPrevious headerNavi">clutter',
  '<hr class="footer"><address class="footer">clutter</address>',
])("%s is not indexed, and what follows it is", async (furniture) => {
  const engine = await engineWith({ "a.html": page("Leaf", `<p>First</p>${furniture}<p>Steam rises.</p>`) });
  expect(await found(engine, "clutter")).toEqual([]);
  expect((await snippetOf(engine, "first steam")).text).toBe("First Steam rises.");
});

test("content that only looks like furniture is indexed", async () => {
  const engine = await engineWith({
    "section.html": page("Leaf", '<p>First</p><section id="navigation"><p>Steam</p></section>'),
    "wrapper.html": page("Leaf", '<p>First</p><div class="has-nav">Steam</div>'),
    "unclosed.html": page("Leaf", '<p>First</p><div class="nav"><p>Steam'),
    "contents.html": page("Leaf", '<div class="toc">Steam</div>'),
    "empty.html": page("Leaf", '<script src="a.js"/><p>Steam</p>'),
  });
  expect((await found(engine, "steam")).sort()).toEqual(["contents", "empty", "section", "unclosed", "wrapper"]);
});

test("inline markup does not split a word, but cells and paragraphs end one", async () => {
  const body = "<p><b>Ket</b>tle</p><table><tr><td>left</td><td>right</td></tr></table><p>hot</p><p>water</p>";
  const engine = await engineWith({ "a.html": page("Leaf", body) });
  expect(await found(engine, '"kettle" "left right"')).toEqual(["a"]);
  expect(await found(engine, '"hot water"')).toEqual([]);
});

test("pages and text files are read in their own encodings, and other files not at all", async () => {
  const engine = await engineWith({
    "latin.HTM": Buffer.from('<meta charset="iso-8859-1"><title>Leaf</title><p>Anfänger</p>', "latin1"),
    "wide.html": Buffer.from(`\ufeff${page("Leaf", "<p>Anfänger</p>")}`, "utf16le"),
    "notes.txt": Buffer.from("Für\r\nAnfänger <b>", "latin1"),
    "style.css": "/* Anfänger */",
    "blank.html": "",
  });
  expect((await found(engine, "anfänger")).sort()).toEqual(["latin.HTM", "notes.txt", "wide"]);
  expect((await snippetOf(engine, "für")).text).toBe("Für Anfänger <b>");
});

test.each(["\n", "\r\n", "\r"])("a blank line ends a paragraph of a text file whose lines end in %j", async (end) => {
  const engine = await engineWith({ "a.txt": ["Kettle", "", "It makes steam", "rise."].join(end) });
  expect((await snippetOf(engine, "steam")).text).toBe("It makes steam rise.");
});

test("a page without a title goes by its first heading, and its URL can be read", async () => {
  const engine = await engineWith({ "first steps.html": "<h1>First Steps</h1><p>Steam</p>" });
  const [hit] = (await engine.search("steam")).hits;
  expect(hit.title).toBe("First Steps");
  expect(Buffer.from(engine.fileData(hit.url)).toString()).toContain("Steam");
});
