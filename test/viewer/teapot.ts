import { attributes, page, qhcp, qhp, section } from "../support/manuals.ts";

const headed = (title, body = "") => `<!doctype html>${page(title, `<h1>${title}</h1>${body}`)}`;
const GAP = '<div style="height: 2000px"></div>';

export const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="5"/>';

/** A guide, an add-on in the same virtual folder, and a shop in another. */
export function teapot(assistant = '<enableFilterFunctionality visible="true">true</enableFilterFunctionality>') {
  return {
    "help.qhcp": qhcp(
      ["guide", "addon", "shop"],
      `<title>Teapot Help</title><applicationIcon>dot.svg</applicationIcon>
      <startPage>qthelp://org.test.guide/tea/welcome.html</startPage>
      <homePage>qthelp://org.test.guide/tea/index.html</homePage>
      <aboutMenuText><text>About &amp;Teapot</text><text language="de">Über Teapot</text></aboutMenuText>
      <aboutDialog><file>about.html</file><file language="de">about.txt</file></aboutDialog>${assistant}`,
    ),
    "guide.qhp": qhp(
      `<customFilter name="Basics">${attributes("basics")}</customFilter>${section({
        has: ["basics"],
        toc: `<section title="Guide" ref="index.html">
          <section title="Brewing" ref="topics/brewing.html"><section title="Steeping" ref="topics/brewing.html#steep"/></section>
          <section title="Thé à 100%" ref="thé à 100%.html"/></section>`,
        keywords: `<keyword name="steeping" id="Pot::steep" ref="topics/brewing.html#steep"/>
          <keyword name="water" ref="topics/brewing.html"/><keyword name="rainwater" ref="index.html"/>`,
        files: ["index.html", "welcome.html", "topics/*", "thé*", "dot.svg", "pot.cpp", "leaves.dat"],
      })}`,
      { namespace: "org.test.guide", folder: "tea" },
    ),
    "addon.qhp": qhp(
      `<customFilter name="Extras">${attributes("extras")}</customFilter>${section({
        has: ["extras"],
        toc: '<section title="Add-on" ref="addon.html"/>',
        keywords: '<keyword name="water" ref="addon.html"/>',
        files: ["addon.html", "addon.css"],
      })}`,
      { namespace: "org.test.addon", folder: "tea" },
    ),
    "shop.qhp": qhp(section({ toc: '<section title="Shop" ref="shop.html"/>', files: ["shop.html"] }), {
      namespace: "org.test.Shop",
      folder: "shop",
    }),
    "welcome.html": headed("Welcome"),
    "index.html": headed(
      "Guide",
      `<a href="addon.html">same folder</a> <a href="../shop/shop.html">other folder</a>
      <a href=qthelp://org.test.Shop/shop/shop.html#cups>full URL</a> <a href="gone.html">dead link</a>
      <a href="pot.cpp">source</a> <a href="leaves.dat">data</a>`,
    ),
    "topics/brewing.html": headed(
      "Brewing",
      `<p>Start with fresh water.</p><a href="#steep">down</a>${GAP}<h2 id="steep">Steeping</h2>
      <p>Oolong leaves unfold slowly.</p><a href="../index.html">up</a>${GAP}<p>Good oolong lasts.</p>`,
    ),
    "thé à 100%.html": Buffer.from(`<meta charset="iso-8859-1">${headed("Thé à 100%")}`, "latin1"),
    "addon.html": headed("Add-on", '<link rel="stylesheet" href="addon.css"><img src="dot.svg"><p>Filtered water.</p>'),
    "addon.css": "h1 { background: url(dot.svg) }",
    "shop.html": headed("Shop", '<img src="qthelp://org.test.guide/tea/dot.svg"><p id="cups">Cups</p>'),
    "dot.svg": SVG,
    "pot.cpp": "int main() { return 1 < 2; }",
    "leaves.dat": Buffer.from([0, 1, 2, 3, 4, 5]),
    "about.html": '<p>Made of <b>clay</b></p><img src="dot.svg">',
    "about.txt": "Aus Ton, 1 < 2",
  };
}
