/** The second half of a page's way through unified: remark-rehype, the user's rehype plugins, and rehype's stringifier. */

import type { Root as HastRoot } from "hast";
import type { Root } from "mdast";
import type { Handlers } from "mdast-util-to-hast";
import rehypeStringify from "rehype-stringify";
import remarkRehype from "remark-rehype";
import { type PluggableList, type Processor, unified } from "unified";
import { VFile } from "vfile";
import type { Diagnostics } from "../../../base/diagnostics.ts";
import { raw } from "../../../markup/html/elements.ts";
import type { Rendering, RenderState } from "../../../markup/html/handler.ts";
import { quickHtml } from "../../../markup/html/quick-html.ts";
import { HTML_SYNTAX, useHandlers } from "../../../markup/html/render.ts";
import { UserPlugins } from "../../../markup/user-plugins.ts";
import type { HtmlSettings } from "../../config/settings.ts";
import type { PlacedFile } from "../../model/addresses.ts";
import type { Page } from "../../model/page.ts";
import { documentOf, yieldToTemplates } from "./frame.ts";
import { pageHandlers } from "./handlers.ts";
import { fitToTheme } from "./theme.ts";

/**
 * A page's tree. Its nodes are not its `children`, because remark-rehype would first search them all for definitions,
 * which takes as long as rendering them. Each passage brings its own.
 */
interface PageRoot extends Root {
  page: Page;
  /** Rendering adds the files that the page's passages use. */
  attachments: PlacedFile[];
}

export interface RenderedPage {
  html: string | Buffer;
  attachments: PlacedFile[];
}

export class HtmlPipeline {
  readonly #plugins: UserPlugins;
  readonly #diagnostics: Diagnostics;
  readonly #processor: Processor<undefined, Root, HastRoot, HastRoot, string>;

  constructor(settings: HtmlSettings, rehypePlugins: PluggableList, diagnostics: Diagnostics) {
    const root = (state: RenderState, { page, attachments }: PageRoot): HastRoot => {
      const { words = settings.words } = page;
      const rendering: Rendering = { style: {}, words, footnotes: [], trademarks: new Set() };
      state.options = { ...state.options, rendering };
      useHandlers(state, pageHandlers(attachments));
      return documentOf(page, state.all({ type: "root", children: page.body }), { ...settings, words });
    };
    const options = { handlers: { root } as unknown as Handlers };
    this.#plugins = new UserPlugins("rehype", rehypePlugins);
    this.#diagnostics = diagnostics;
    this.#processor = unified()
      .use(remarkRehype, options)
      .use(this.#plugins.list)
      .use(() => (document: HastRoot) => {
        if (settings.theme) fitToTheme(document);
        yieldToTemplates(document, settings);
        if (rehypePlugins.length === 0) writeAhead(document);
      })
      .use(rehypeStringify, HTML_SYNTAX);
  }

  async process(page: Page): Promise<RenderedPage> {
    const tree: PageRoot = { type: "root", children: [], page, attachments: [] };
    const { at } = page.topic;
    const file = new VFile({ path: at?.file ?? page.name, data: { page: page.name } });
    const html = await this.#plugins.run(page.name, file, at, this.#diagnostics, async () =>
      this.#processor.stringify(await this.#processor.run(tree, file), file),
    );
    return { html, attachments: tree.attachments };
  }
}

/** Turns the `html` element into one raw node, which saves the stringifier most of its time. */
function writeAhead(document: HastRoot): void {
  document.children = document.children.map((node) => (node.type === "element" ? raw(quickHtml([node])) : node));
}
