// Languages are named by BCP 47 tags, such as `de` or `pt-BR`. This file runs in Node and in browsers alike.

const RIGHT_TO_LEFT_SCRIPTS = new Set(["Adlm", "Arab", "Hebr", "Mand", "Nkoo", "Rohg", "Samr", "Syrc", "Thaa"]);

/** The standard spelling of a language, which Qt writes as `pt_BR`. Returns nothing for text that is no such tag. */
export function languageTag(written: string | undefined): string | undefined {
  const tag = written?.trim().replaceAll("_", "-") ?? "";
  // The standard allows longer first parts, but no language has one, and words such as `root` and `docs` would pass.
  if (!/^[a-z]{2,3}(-|$)/i.test(tag)) return undefined;
  try {
    return Intl.getCanonicalLocales(tag)[0];
  } catch {
    return undefined;
  }
}

/**
 * The tags whose words a reader of this language can use, the closest first. `de-AT` can use those of `de`, but `zh-TW`
 * cannot use those of `zh`, which is written in another script.
 */
export function fallbacksOf(tag: string): string[] {
  const { language, script, region } = new Intl.Locale(tag).maximize();
  const wider = [`${language}-${script}-${region}`, `${language}-${script}`, `${language}-${region}`, language];
  return [...new Set([tag, ...wider.filter((each) => script && region && scriptOf(each) === script)])];
}

function scriptOf(tag: string): string | undefined {
  return new Intl.Locale(tag).maximize().script;
}

/** The language without its script and region: `pt` for `pt-BR`. */
export function baseLanguage(tag: string): string {
  return tag.replace(/[-_].*/, "").toLowerCase();
}

/** Every page asks for its language's direction, and `Intl` is slow to answer. */
let lastAnswer: { language: string; direction: "ltr" | "rtl" } | undefined;

/** The direction in which a language is written. That depends on its script, which the tag may name. */
export function directionOf(language: string): "ltr" | "rtl" {
  if (lastAnswer?.language !== language) {
    const tag = languageTag(language);
    const script = tag && scriptOf(tag);
    lastAnswer = { language, direction: script && RIGHT_TO_LEFT_SCRIPTS.has(script) ? "rtl" : "ltr" };
  }
  return lastAnswer.direction;
}
