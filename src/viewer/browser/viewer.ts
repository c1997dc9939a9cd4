import { batch, computed, effect, type ReadonlySignal, type Signal, signal } from "@preact/signals";
import type { Link, Site } from "../common/api.ts";
import { partsOf, placeKey, splitHash, unescaped } from "../common/urls.ts";
import { type Address, formatAddress, parseAddress } from "./address.ts";
import { Visits } from "./history.ts";
import { Keywords } from "./keywords.ts";
import { Layout } from "./layout.ts";
import type { Shortcut } from "./messages.ts";
import { type Entry, Outline } from "./outline.ts";
import { PageFrame } from "./page-frame.ts";
import { Preferences } from "./preferences.ts";
import { type Loaded, resource } from "./resource.ts";
import type { Source } from "./sources/source.ts";
import { titleOf, type View, viewAt } from "./views.ts";

const CONTENTS_DELAY_MS = 400;
const WARM_UP_DELAY_MS = 800;

/** The state of the page, and everything that the reader can do with it. */
export class Viewer {
  readonly source: Source;
  readonly site: Signal<Site>;
  readonly preferences = new Preferences();
  readonly layout: Layout;
  readonly visits = new Visits(() => void this.#show(parseAddress(location)));
  readonly frame: PageFrame;
  readonly view = signal<View>({ kind: "blank" });
  readonly outline: ReadonlySignal<Loaded<Outline>>;
  readonly keywords: ReadonlySignal<Loaded<Keywords>>;
  /** The open page's place in the contents. */
  readonly entry = signal<Entry | undefined>(undefined);
  readonly isOffline = signal(false);
  readonly revision = computed(() => this.site.value.preview?.revision);
  readonly filter = computed(() => {
    const { filters, currentFilter, filterSelector } = this.site.value;
    const chosen = filterSelector === "off" ? undefined : this.#address.value.filter;
    return chosen === "" || (chosen && filters.includes(chosen)) ? chosen : currentFilter;
  });

  readonly #address = signal(parseAddress(location));
  readonly #isStarted = signal(false);
  readonly #isWarm = signal(false);
  #turn = 0;

  constructor(source: Source, site: Site) {
    this.source = source;
    this.site = signal(site);
    this.layout = new Layout(this.#address.value, site, this.preferences.isNarrow);
    this.frame = new PageFrame(
      {
        follow: (page, how) =>
          how === "tab" ? open(this.href({ page }), "_blank", "noopener") : this.go({ page }, how),
        moved: (page) => void this.#show({ page, filter: this.#address.value.filter }, { isShown: true }),
        scrolled: (position) => (this.visits.position = position),
        shortcut: (shortcut) => this.run(shortcut),
      },
      this.preferences.isDark,
    );
    const needsIndex = computed(() => this.#isWarm.value || this.layout.hasNeededIndex.value);
    const hasHelp = (): boolean => this.revision.value !== "";
    this.outline = resource(() =>
      hasHelp() && this.#isStarted.value
        ? source.contents(this.filter.value).then((items) => new Outline(items))
        : undefined,
    );
    this.keywords = resource(() =>
      hasHelp() && needsIndex.value ? source.index(this.filter.value).then((names) => new Keywords(names)) : undefined,
    );
    effect(() => {
      const view = this.view.value;
      this.entry.value = "file" in view ? this.outline.value.value?.find(view.file.url, this.entry.peek()) : undefined;
    });
    effect(() => {
      const titles = new Set([titleOf(this.view.value), this.site.value.title]);
      document.title = [...titles].filter(Boolean).join(" – ");
    });
    this.layout.address.subscribe(() => this.visits.replace(this.#ownHref(), "soon"));
    void this.#start();
  }

  /** The address of another view, under the same filter. */
  href(target: Address): string {
    return formatAddress({ filter: this.#address.value.filter, ...target });
  }

  go(target: Address, how: "push" | "replace" = "push"): void {
    const address = { filter: this.#address.value.filter, ...target };
    const { page: current } = this.#address.value;
    const isHere = current && target.page && placeKey(current) === placeKey(target.page);
    if (how === "push" && !isHere) this.visits.push(formatAddress(address));
    else this.visits.position = undefined;
    this.layout.leaveForPage();
    void this.#show(address);
  }

  /** The tree keeps to this entry, even if others lead to the same page. */
  goToEntry(entry: Entry): void {
    this.entry.value = entry;
    this.go({ page: entry.url });
  }

  setFilter(filter: string): void {
    this.#amend({ filter: filter === this.site.value.currentFilter ? undefined : filter });
    if (this.view.value.kind !== "page") void this.#show(this.#address.value);
  }

  clearMarks(): void {
    this.#amend({ mark: undefined });
    this.frame.send({ qhelp: "unmark" });
  }

  /** The open page, as a bookmark would have it. */
  currentLink(): Link | undefined {
    const view = this.view.value;
    if (!("file" in view)) return undefined;
    const { url } = view.file;
    const anchor = unescaped(splitHash(url)[1].slice(1));
    return { url, title: anchor ? `${titleOf(view)} › ${anchor}` : titleOf(view) };
  }

  /** Other manuals may have been served from the same address before. A new version has the same folder. */
  ownLinks(links: Link[]): Link[] {
    const namespaces = new Set(this.site.value.manuals.map((namespace) => namespace.toLowerCase()));
    const folders = new Set(this.outline.value.value?.roots.map(({ url }) => partsOf(url).folder));
    return links.filter(({ url }) => namespaces.has(partsOf(url).namespace) || folders.has(partsOf(url).folder));
  }

  neighbour(by: 1 | -1): Entry | undefined {
    return this.entry.value && this.outline.value.value?.neighbour(this.entry.value, by);
  }

  run(shortcut: Shortcut): void {
    if (shortcut === "search" || shortcut === "keys") this.layout.dialog.value = shortcut;
    else if (shortcut === "contents" || shortcut === "index" || shortcut === "bookmarks")
      this.layout.focusPanel(shortcut);
    else if (shortcut === "print") this.frame.print();
    else if (shortcut === "next-mark") this.frame.send({ qhelp: "step", by: 1 });
    else if (shortcut === "previous-mark") this.frame.send({ qhelp: "step", by: -1 });
    else if (shortcut === "escape") this.layout.closeDrawer() || this.clearMarks();
    else if (shortcut === "previous" || shortcut === "next") {
      const entry = this.neighbour(shortcut === "next" ? 1 : -1);
      if (entry) this.goToEntry(entry);
    }
  }

  /** Catches up with the preview's latest build. */
  async refresh(): Promise<void> {
    const site = await this.source.site().catch(() => undefined);
    if (!site) return;
    const isRebuilt = site.preview?.revision !== this.revision.value;
    this.site.value = site;
    if (isRebuilt) await this.#show(this.#address.value);
  }

  async #show(address: Address, { isShown = false } = {}): Promise<void> {
    const turn = ++this.#turn;
    this.#address.value = address;
    const view = await viewAt(address, this.source, this.site.value, this.filter.value);
    if (turn !== this.#turn) return;
    batch(() => {
      this.view.value = view;
      const { filter, mark } = this.#address.value;
      // A keyword or a link through a virtual folder gives way to the page's own address.
      const isNamed = Boolean(address.page || address.keyword || address.identifier);
      if ("file" in view && isNamed) this.#address.value = { page: view.file.url, filter, mark };
      this.visits.replace(this.#ownHref());
      if (view.kind !== "page") return this.frame.clear();
      this.preferences.remember({ title: titleOf(view), url: splitHash(view.file.url)[0] });
      if (isShown) return;
      this.frame.show({
        href: this.source.href(view.file),
        title: titleOf(view),
        words: mark?.split(/\s+/).filter(Boolean) ?? [],
        position: this.visits.position,
        revision: this.revision.value ?? "",
      });
    });
  }

  #amend(changes: Address): void {
    this.#address.value = { ...this.#address.value, ...changes };
    this.visits.replace(this.#ownHref());
  }

  #ownHref(): string {
    return formatAddress({ ...this.#address.peek(), ...this.layout.address.peek() });
  }

  /** The server does one thing at a time: the first page comes first, then the contents, the index and the search. */
  async #start(): Promise<void> {
    await this.#show(this.#address.value);
    await new Promise((resolve) => {
      setTimeout(resolve, CONTENTS_DELAY_MS);
      this.frame.isLoading.subscribe((isLoading) => isLoading || resolve(undefined));
    });
    this.#isStarted.value = true;
    await new Promise((resolve) => setTimeout(resolve, WARM_UP_DELAY_MS));
    this.#isWarm.value = true;
    // A preview's index would be thrown away with the next edit. A failure shows when the reader searches.
    if (!this.site.value.preview) this.source.indexing?.().catch(() => {});
  }
}
