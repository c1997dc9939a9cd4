import type { Diagnostics } from "../base/diagnostics.ts";
import { didYouMean } from "../base/suggest.ts";
import type { ListedFile } from "./model.ts";
import type { XmlElement } from "./xml-tree.ts";

/** Walks a project's elements, and warns of whatever it would otherwise pass over in silence. */
export class ElementReader {
  readonly diagnostics: Diagnostics;

  constructor(diagnostics: Diagnostics) {
    this.diagnostics = diagnostics;
  }

  /** Calls the handler for each child by its name. */
  children(parent: XmlElement, handlers: Record<string, (child: XmlElement) => void>): void {
    if (parent.text) this.diagnostics.warn(`text directly inside <${parent.name}> is ignored`, parent.position);
    for (const child of parent.children) {
      if (Object.hasOwn(handlers, child.name)) {
        handlers[child.name]?.(child);
        continue;
      }
      const known = Object.keys(handlers);
      const expected = known.length > 0 ? `expected ${known.map((name) => `<${name}>`).join(", ")}` : undefined;
      const message = `unknown element <${child.name}> in <${parent.name}> is skipped`;
      this.diagnostics.warn(message, child.position, didYouMean(child.name, known) ?? expected);
    }
  }

  /** Reads the children of an element that holds only one kind. */
  list<Item>(parent: XmlElement, name: string, read: (child: XmlElement) => Item | undefined): Item[] {
    const items: Item[] = [];
    this.children(parent, {
      [name]: (child) => {
        const item = read(child);
        if (item !== undefined) items.push(item);
      },
    });
    return items;
  }

  attributes<Name extends string>(element: XmlElement, known: Name[]): Partial<Record<Name, string>> {
    for (const name in element.attributes) {
      if ((known as string[]).includes(name) || /^xmlns$|:/.test(name)) continue;
      const message = `unknown attribute "${name}" of <${element.name}> is ignored`;
      this.diagnostics.warn(message, element.position, didYouMean(name, known));
    }
    return element.attributes as Partial<Record<Name, string>>;
  }

  text(element: XmlElement): string {
    if (element.children.length > 0) this.children({ ...element, text: "" }, {});
    return element.text;
  }

  /** The text of an element that is of no use without one. */
  requiredText(element: XmlElement): string | undefined {
    if (this.text(element)) return element.text;
    this.diagnostics.warn(`the empty <${element.name}> is skipped`, element.position);
    return undefined;
  }

  file(element: XmlElement): ListedFile | undefined {
    const path = this.requiredText(element);
    if (path === undefined) return undefined;
    return { path, position: element.position, ...(element.attributes.convert === "false" && { convert: false }) };
  }

  root(element: XmlElement): void {
    const { version = "1.0" } = this.attributes(element, ["version"]);
    if (version.trim() !== "1.0") this.diagnostics.warn(`version "${version}" is read as "1.0"`, element.position);
  }
}
