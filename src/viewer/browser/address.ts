import { splitHash, toHelpUrl, withoutScheme } from "../common/urls.ts";

const NAMES = ["page", "keyword", "identifier", "search", "mark", "filter", "index", "bookmarks", "about"] as const;

/** What the browser's address says. `page` is a `qthelp://` URL, whose anchor is the address's own. */
export type Address = Partial<Record<(typeof NAMES)[number], string>>;

export function parseAddress({ search, hash }: { search: string; hash: string }): Address {
  const parameters = new URLSearchParams(search);
  const address: Address = {};
  for (const name of NAMES) {
    const value = parameters.get(name);
    if (value !== null) address[name] = value;
  }
  if (address.page) address.page = toHelpUrl(hash ? splitHash(address.page)[0] + hash : address.page);
  return address;
}

export function formatAddress(address: Address): string {
  const [page, hash] = address.page ? splitHash(withoutScheme(address.page)) : [undefined, ""];
  const values = { ...address, page };
  const parameters = NAMES.flatMap((name) => {
    const value = values[name];
    if (value === undefined) return [];
    // Slashes and colons are legal in a query, and easier to read as they are.
    const parameter = new URLSearchParams({ [name]: value }).toString();
    return parameter.replaceAll("%2F", "/").replaceAll("%3A", ":").replace(/=$/, "");
  });
  return parameters.length > 0 ? `?${parameters.join("&")}${hash}` : location.pathname;
}
