/** Each language by its highlight.js name, with the file extensions and fence names that mean it. */
const OTHER_NAMES: Record<string, string> = {
  cpp: "c c++ cc cxx h h++ hh hpp hxx ipp inl m mm glsl frag vert",
  qml: "qmltypes qmlproject qbs",
  javascript: "js mjs cjs jsx qs",
  typescript: "ts tsx mts cts",
  xml: "html htm xhtml svg ui qrc xsd xsl xslt xq qhp qhcp plist scxml",
  bash: "sh zsh",
  shell: "console shellsession",
  dos: "bat cmd batch",
  powershell: "ps1 pwsh",
  python: "py",
  ruby: "rb",
  rust: "rs",
  csharp: "cs c#",
  kotlin: "kt",
  yaml: "yml",
  json: "jsonc json5",
  ini: "toml conf cfg desktop qdocconf",
  makefile: "make mk mak qmake pro pri prf",
  markdown: "md",
  diff: "patch",
  css: "qss",
  dockerfile: "docker",
  text: "txt plain plaintext none",
};

const LANGUAGES = new Map(
  Object.entries(OTHER_NAMES).flatMap(([language, names]) => names.split(" ").map((name) => [name, language] as const)),
);

/** The usual name of a language: `c++` is `cpp`, and `sh` is `bash`. */
export function languageNamed(name: string): string {
  return LANGUAGES.get(name.toLowerCase()) ?? name.toLowerCase();
}

export function languageOfFile(file: string): string {
  if (/CMakeLists[^/\\]*\.txt$/i.test(file)) return "cmake";
  return languageNamed(/[^./\\]*$/.exec(file.slice(-40))?.[0] || "text");
}
