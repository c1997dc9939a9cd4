import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { inReadersLanguage } from "./dialogs.tsx";
import { Icon } from "./icons.tsx";
import { IconButton, MODIFIER, type ViewerProps, ViewLink } from "./parts.tsx";

export function Header({ viewer }: ViewerProps): JSX.Element {
  const { layout, preferences } = viewer;
  const { title, icon, homePage } = viewer.site.value;
  const isDark = preferences.isDark.value;
  return (
    <header class="header">
      <div class="header-start">
        <IconButton
          icon={preferences.isNarrow.value ? "menu" : "sidebar"}
          label="Sidebar"
          aria-controls="sidebar"
          aria-expanded={layout.showsSidebar.value}
          onClick={() => (layout.showsSidebar.value = !layout.showsSidebar.value)}
        />
        <ViewLink viewer={viewer} to={{ page: homePage }} class="brand" title="Home page">
          <img src={icon ?? "assets/icon.svg"} alt="" />
          <span class="label">{title}</span>
        </ViewLink>
      </div>
      <button
        type="button"
        class="search-button"
        aria-label="Search"
        aria-haspopup="dialog"
        aria-keyshortcuts="/ Control+K"
        onClick={() => viewer.run("search")}
      >
        <Icon name="search" />
        <span class="label">Search</span>
        <kbd>{MODIFIER} K</kbd>
      </button>
      <div class="header-end">
        <IconButton
          icon={isDark ? "moon" : "sun"}
          label={`Switch to the ${isDark ? "light" : "dark"} theme`}
          onClick={() => preferences.toggleTheme()}
        />
        <Menu viewer={viewer} />
      </div>
    </header>
  );
}

function Menu({ viewer }: ViewerProps): JSX.Element {
  const { layout } = viewer;
  const { addressBar, aboutMenuTexts } = viewer.site.value;
  const menu = useRef<HTMLDivElement>(null);
  const close = (): void => menu.current?.hidePopover();
  // A click into the page's frame reaches this window only as the loss of focus.
  useEffect(() => addEventListener("blur", close), []);
  const item = (label: string, act: () => unknown, keys?: string): JSX.Element => (
    <button
      type="button"
      onClick={() => {
        close();
        act();
      }}
    >
      {label}
      {keys && <kbd>{keys}</kbd>}
    </button>
  );
  const toggleAddressBar = (): boolean => (layout.showsAddressBar.value = !layout.showsAddressBar.value);
  // In Qt's menus, "&" marks the next letter as the item's key.
  const about = inReadersLanguage(aboutMenuTexts)?.replace(/&(.)/g, "$1") || "About";
  return (
    <>
      <IconButton icon="more" label="More" popovertarget="menu" />
      <div id="menu" class="menu" popover="auto" ref={menu}>
        {item("Print…", () => viewer.run("print"), `${MODIFIER} P`)}
        {addressBar !== "off" &&
          item(`${layout.showsAddressBar.value ? "Hide" : "Show"} address bar`, toggleAddressBar)}
        {item("Keyboard shortcuts", () => viewer.run("keys"), "?")}
        {item(about, () => (layout.dialog.value = "about"))}
      </div>
    </>
  );
}
