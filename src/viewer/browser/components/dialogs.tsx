import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { resource } from "../resource.ts";
import { Dialog, IconButton, MODIFIER, type ViewerProps } from "./parts.tsx";

const KEYS: [string[], string][] = [
  [["/", `${MODIFIER} K`], "Search"],
  [["Alt C"], "Contents"],
  [["Alt I"], "Index"],
  [["Alt O"], "Bookmarks"],
  [["[", "]"], "Previous and next page"],
  [["N", "Shift N"], "Next and previous match"],
  [["Esc"], "Close, or clear the marks"],
  [[`${MODIFIER} P`], "Print the page"],
  [["?"], "This list"],
];

/** Collections name languages as `de` or `de_DE`. */
export function inReadersLanguage(texts: Record<string, string>): string | undefined {
  const byLanguage = new Map(Object.entries(texts).map(([key, text]) => [key.toLowerCase().replace("_", "-"), text]));
  const [own = ""] = navigator.languages.map((language) => language.toLowerCase());
  return [own, own.replace(/-.*/, ""), "default"].map((key) => byLanguage.get(key)).find(Boolean);
}

function Head({ viewer, title, icon }: ViewerProps & { title: string; icon?: string }): JSX.Element {
  return (
    <div class="dialog-head">
      {icon && <img src={icon} alt="" />}
      <h2>{title}</h2>
      <IconButton icon="close" label="Close" onClick={() => (viewer.layout.dialog.value = undefined)} />
    </div>
  );
}

export function KeysDialog({ viewer }: ViewerProps): JSX.Element {
  return (
    <Dialog viewer={viewer} label="Keyboard shortcuts" class="sheet">
      <Head viewer={viewer} title="Keyboard shortcuts" />
      <dl class="keys">
        {KEYS.map(([keys, meaning]) => (
          <div key={meaning}>
            <dt>{meaning}</dt>
            <dd>
              {keys.map((key) => (
                <kbd key={key}>{key}</kbd>
              ))}
            </dd>
          </div>
        ))}
      </dl>
    </Dialog>
  );
}

export function AboutDialog({ viewer }: ViewerProps): JSX.Element {
  const { title, icon, manuals } = viewer.site.value;
  const { value: about, failure } = useMemo(() => resource(() => viewer.source.about()), [viewer]).value;
  const text = about && inReadersLanguage(about.texts);
  return (
    <Dialog viewer={viewer} label="About" class="sheet">
      <Head viewer={viewer} title={title} icon={about?.icon ?? icon} />
      {text ? (
        <iframe
          title="About"
          sandbox="allow-popups allow-popups-to-escape-sandbox"
          srcdoc={aboutPage(text, about.images)}
        />
      ) : (
        <ul class="manuals" aria-label="Manuals">
          {about && manuals.map((namespace) => <li key={namespace}>{namespace}</li>)}
        </ul>
      )}
      <p class="dialog-foot">{failure ?? (about && `Shown by qhelp ${about.version}`)}</p>
    </Dialog>
  );
}

/** The text is somebody else's too. It is parsed into a document that runs nothing, for a frame that runs nothing. */
function aboutPage(text: string, images: Record<string, string>): string {
  const isMarkup = /<[a-z!][^<>]*>/i.test(text);
  const page = new DOMParser().parseFromString(isMarkup ? text : "", "text/html");
  if (!isMarkup) page.body.append(Object.assign(page.createElement("pre"), { textContent: text }));
  const sources = new Map(Object.entries(images));
  for (const image of page.querySelectorAll("img"))
    image.src = sources.get(image.getAttribute("src") ?? "") ?? "data:,";
  for (const link of page.querySelectorAll("a, area")) {
    if (!/^(https?|mailto):/i.test(link.getAttribute("href") ?? "")) link.removeAttribute("href");
    link.setAttribute("target", "_blank");
  }
  const textContent = `
    html { color-scheme: light dark; font: 14px/1.55 system-ui, sans-serif }
    body { margin: 0 20px } img { max-width: 100% } pre { font: inherit; white-space: pre-wrap }`;
  page.head.prepend(Object.assign(page.createElement("style"), { textContent }));
  return page.documentElement.outerHTML;
}
