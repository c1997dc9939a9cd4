import { join } from "node:path";
import { append, groupBy } from "../base/collections.ts";
import { type Diagnostic, type Diagnostics, LineMap, plural, toDiagnostic } from "../base/diagnostics.ts";
import { HelpError, type Position } from "../base/errors.ts";
import { type LinkSummary, type PageScan, scanPage, scanStyles } from "../base/page-links.ts";
import { decodePercents, foldName, isHtmlName, splitAnchor, splitReference } from "../base/paths.ts";
import { decodeMarkup, decodeText, encodingDoubtIn, warnOfEncoding } from "../base/text.ts";
import { type HelpUrlParts, helpUrl, parseHelpUrl, resolveLink } from "../base/url.ts";
import { outsideTarget, walkContents } from "../store/contents.ts";
import type { ManualFile, StoredFile } from "../store/manual-file.ts";

export interface CheckedManual {
  manual: ManualFile;
  /** The file to name in diagnostics. */
  label: string;
  /** Where its stored files are on disk, if they are. */
  sources?: ReadonlyMap<string, string>;
  /** For a manual that was just built. A page whose summary shows no fault is not unpacked, and nor is a picture. */
  summaries?: ReadonlyMap<string, LinkSummary>;
}

export interface LinkCheckOptions {
  /** Whether the user has been told of this address or anchor already. */
  isReported?: (fault: string) => boolean;
  /** Takes any link to a page in another virtual folder to be good. */
  trustsOtherManuals?: boolean;
}

interface ScannedFile {
  text: string;
  scan: Partial<PageScan>;
}

/** A file that pages refer to and that no manual has, with the first place that does so. */
interface MissingFile {
  finding: Diagnostic;
  otherUses: number;
}

/** What is wrong with a link. An anchor may only seem to be missing, until its page has been read. */
type LinkFault =
  | { kind: "outside" }
  | { kind: "missing"; path: string | undefined }
  | { kind: "anchor"; file: StoredFile; anchor: string };

/** Stands for a page of a manual that is not being checked. */
const ELSEWHERE = Symbol();
/** A relative path, and perhaps an anchor, with nothing in them that would need decoding. */
const PLAIN_LINK = /^([\w.][\w./+-]*)?(?:#([\w.+-]*))?$/;

/** Finds the links, keywords and contents entries that lead nowhere in a set of manuals. */
export class LinkChecker {
  readonly #manuals: CheckedManual[];
  readonly #diagnostics: Diagnostics;
  readonly #options: LinkCheckOptions;
  readonly #missing = new Map<string, MissingFile>();
  readonly #anchors = new Map<StoredFile, Set<string>>();
  /** Anchors are checked last, so that each page is read only once. */
  readonly #wantedAnchors = new Map<StoredFile, Map<string, (() => void)[]>>();
  /** The file that each relative path leads to, by the URL of the folder that it starts from. */
  readonly #destinations = new Map<string, Map<string, StoredFile | typeof ELSEWHERE | undefined>>();
  #spellings: Map<string, string[]> | undefined;

  constructor(manuals: CheckedManual[], diagnostics: Diagnostics, options: LinkCheckOptions = {}) {
    this.#options = options;
    this.#manuals = manuals;
    this.#diagnostics = diagnostics;
  }

  run(): void {
    for (const checked of this.#manuals) {
      this.#reportingDamage(() => {
        for (const [name, { anchors }] of checked.summaries ?? []) {
          const file = checked.manual.file(name);
          if (file) this.#anchors.set(file, new Set(anchors));
        }
        for (const file of checked.manual.files()) this.#reportingDamage(() => this.#checkFile(checked, file));
        this.#reportMissingFiles();
        this.#checkKeywordsAndContents(checked);
      });
    }
    for (const [file, wanted] of this.#wantedAnchors) {
      for (const [anchor, reports] of wanted) {
        if (!this.#mayHaveAnchor(file, anchor)) for (const report of reports) report();
      }
    }
  }

  /** Checks one URL. `subject` starts the message, and `written` is the URL as its author spelled it. */
  check(url: string, subject: string, written: string, position: Position): void {
    const missing = this.#follow(url, subject, written, position);
    if (missing) this.#diagnostics.add(missing);
  }

  /** Returns the fault if there is no such file, and reports any other. */
  #follow(url: string, subject: string, written: string, position: Position): Diagnostic | undefined {
    const fault = this.#faultOf(url, written);
    if (!fault) return undefined;
    if (fault.kind === "outside") {
      const message = `${subject} leads to ${written}, a file that readers may not have`;
      return { severity: "warning", message, position };
    }
    if (fault.kind === "missing") {
      const message = `${subject} leads to ${splitAnchor(written)[0]}, which is not in the manual`;
      return { severity: "error", message, position, hint: fault.path ? this.#spellingHint(fault.path) : undefined };
    }
    const { file, anchor } = fault;
    const wanted = this.#wantedAnchors.get(file) ?? new Map();
    this.#wantedAnchors.set(file, wanted);
    append(wanted, anchor, () =>
      this.#diagnostics.error(`${subject} leads to the anchor #${anchor}, which ${file.name} does not have`, position),
    );
    return undefined;
  }

  #faultOf(url: string, written: string): LinkFault | undefined {
    const { isReported } = this.#options;
    if (/^(file:|[a-z]:[\\/])/i.test(url)) return { kind: "outside" };
    if (!/^qthelp:/i.test(url)) return undefined;
    const parts = parseHelpUrl(url);
    const file = parts && this.#find(parts);
    if (!parts || !file) return isReported?.(written) ? undefined : { kind: "missing", path: parts?.path };
    // Browsers take "#top" for the start of any page, and what follows ":~:" for text to look for.
    const anchor = splitAnchor(parts.suffix)[1].replace(/:~:.*/s, "");
    if (/^(top)?$/i.test(anchor) || isReported?.(decodePercents(anchor))) return undefined;
    return this.#anchors.has(file) && this.#mayHaveAnchor(file, anchor) ? undefined : { kind: "anchor", file, anchor };
  }

  #areGood(targets: string[], page: StoredFile, pageUrl: string): boolean {
    const isPlainlyGood = this.#quickTest(page, pageUrl);
    return targets.every((target) => {
      if (isPlainlyGood(target)) return true;
      const url = resolveLink(target, pageUrl);
      return this.#isForOtherManual(target, url) || !this.#faultOf(url, target);
    });
  }

  /** One image that every page uses would otherwise bury all other findings. */
  #reportMissingFiles(): void {
    for (const { finding, otherUses } of this.#missing.values()) {
      const others = otherUses > 0 && `it is also used in ${plural(otherUses, "other place")}`;
      this.#diagnostics.add({ ...finding, hint: [finding.hint, others].filter(Boolean).join("; ") || undefined });
    }
    this.#missing.clear();
  }

  /** Only pages that could be read are known to lack one. */
  #mayHaveAnchor(file: StoredFile, anchor: string): boolean {
    const anchors = this.#anchors.get(file);
    return !anchors || anchors.has(anchor) || anchors.has(decodePercents(anchor));
  }

  #checkFile(checked: CheckedManual, file: StoredFile): void {
    const { manual, label, sources, summaries } = checked;
    const ownUrl = helpUrl(manual.namespace, manual.virtualFolder, file.name);
    const summary = summaries?.get(file.name);
    if (summary && this.#areGood(summary.targets, file, ownUrl)) return;
    const source = sources?.get(file.name) ?? join(label, file.name);
    const read = this.#read(checked, file, source);
    if (!read) return;
    const { text, scan } = read;
    if (scan.anchors) this.#anchors.set(file, scan.anchors);

    const lines = new LineMap(source, text);
    const pageUrl = resolveLink(scan.base ?? "", ownUrl);
    const isPlainlyGood = scan.base === undefined ? this.#quickTest(file, pageUrl) : undefined;
    for (const { kind, target, offset } of scan.links ?? []) {
      if (isPlainlyGood?.(target)) continue;
      const url = resolveLink(target, pageUrl);
      if (this.#isForOtherManual(target, url)) continue;
      const missing = this.#follow(url, `the ${kind}`, target, lines.position(offset));
      if (!missing) continue;
      const address = url.replace(/[?#].*/s, "");
      const first = this.#missing.get(address);
      if (first) first.otherUses++;
      else this.#missing.set(address, { finding: missing, otherUses: 0 });
    }
  }

  /** Gives nothing for a file that can have no links. Unless it was just built it is unpacked, which finds damage. */
  #read({ manual, summaries }: CheckedManual, file: StoredFile, source: string): ScannedFile | undefined {
    const isPage = isHtmlName(file.name);
    const hasLinks = isPage || /\.css$/i.test(file.name);
    if (!hasLinks && summaries) return undefined;
    const data = manual.data(file.id);
    if (!hasLinks) return undefined;
    const { text } = isPage ? decodeMarkup(data) : decodeText(data);
    const doubt = isPage && encodingDoubtIn(data);
    if (doubt) warnOfEncoding(this.#diagnostics, source, doubt);
    // A copy, since a slice of the page's text would keep all of it in memory.
    return { text, scan: structuredClone(isPage ? scanPage(text) : { links: scanStyles(text) }) };
  }

  /** Nearly all links are plain and good, and most repeat a path that has been followed before. */
  #quickTest(page: StoredFile, pageUrl: string): (target: string) => boolean {
    const folder = pageUrl.slice(0, pageUrl.lastIndexOf("/") + 1);
    const destinations = this.#destinations.get(folder) ?? new Map();
    this.#destinations.set(folder, destinations);
    const destinationOf = (path: string): StoredFile | typeof ELSEWHERE | undefined => {
      if (!destinations.has(path)) {
        const parts = parseHelpUrl(folder + path);
        destinations.set(path, this.#isForOtherManual(path, folder + path) ? ELSEWHERE : parts && this.#find(parts));
      }
      return destinations.get(path);
    };
    return (target) => {
      if (/^https?:/.test(target)) return true;
      const [isPlain, path, anchor] = PLAIN_LINK.exec(target) ?? [];
      const file = isPlain && (path === undefined ? page : destinationOf(path));
      if (!file) return false;
      return file === ELSEWHERE || !anchor || this.#anchors.get(file)?.has(anchor) === true;
    };
  }

  /** A full URL into another virtual folder is for a manual that the reader may have and we do not. */
  #isForOtherManual(written: string, url: string): boolean {
    const isFull = /^\s*qthelp:/i.test(written);
    if (!isFull && !(this.#options.trustsOtherManuals && written.startsWith("../"))) return false;
    const parts = parseHelpUrl(url);
    return !this.#hasFolder(parts?.virtualFolder) && (isFull || isHtmlName(parts?.path ?? ""));
  }

  #checkKeywordsAndContents({ manual, label }: CheckedManual): void {
    const position = { file: label };
    const urlOf = (path: string, anchor: string): string =>
      helpUrl(manual.namespace, manual.virtualFolder, path, anchor);
    for (const { name, identifier } of manual.deadKeywords()) {
      this.#diagnostics.error(
        `the keyword "${name || identifier}" leads to a file that is not in the manual`,
        position,
      );
    }
    const isPlainlyGood = (name: string, anchor: string): boolean => {
      const file = manual.file(name);
      return file !== undefined && (anchor === "" || this.#anchors.get(file)?.has(anchor) === true);
    };
    for (const { name, identifier, file, anchor } of manual.keywords()) {
      if (isPlainlyGood(file, anchor)) continue;
      this.check(urlOf(file, anchor), `the keyword "${name || identifier}"`, file, position);
    }
    for (const [{ title, ref }] of walkContents(manual.contents().flatMap(({ entries }) => entries))) {
      if (ref === "" || outsideTarget(ref) || isPlainlyGood(...splitAnchor(ref))) continue;
      this.check(
        urlOf(...splitReference(ref, (name) => manual.file(name))),
        `the contents entry "${title}"`,
        ref,
        position,
      );
    }
  }

  /** Such a link works on the author's Windows or macOS disk, but not in a manual. */
  #spellingHint(path: string): string | undefined {
    this.#spellings ??= groupBy(
      this.#manuals.flatMap(({ manual }) => manual.files().map(({ name }) => name)),
      foldName,
    );
    const other = this.#spellings.get(foldName(path))?.find((name) => name !== path);
    return other && `the file is spelled ${other}`;
  }

  #hasFolder(virtualFolder: string | undefined): boolean {
    return this.#manuals.some(({ manual }) => manual.virtualFolder === virtualFolder);
  }

  #find({ namespace, virtualFolder, path }: HelpUrlParts): StoredFile | undefined {
    let first: StoredFile | undefined;
    for (const { manual } of this.#manuals) {
      const file = manual.virtualFolder === virtualFolder ? manual.file(path) : undefined;
      if (file && manual.namespace.toLowerCase() === namespace) return file;
      first ??= file;
    }
    return first;
  }

  #reportingDamage(work: () => void): void {
    try {
      work();
    } catch (error) {
      if (!(error instanceof HelpError)) throw error;
      this.#diagnostics.add(toDiagnostic(error));
    }
  }
}
