// Any text as ASCII that pdflatex sets with no package loaded.
import { plainLine } from "../text.js";

const pairs = (letters: string, names: string, frame: (name: string) => string): [string, string][] =>
  names.split(" ").map((name, at) => [[...letters][at], frame(name)]);
const math = (name: string): string => `$\\${name}$`;

const SYMBOLS = new Map<string, string>([
  ...[..."&%$#_{}"].map((one): [string, string] => [one, `\\${one}`]),
  // After the end of a row or a rule, these would be read as its argument.
  ...[..."[]*"].map((one): [string, string] => [one, `{${one}}`]),
  ...pairs(
    "\\~^<>|…ßæÆœŒøØłŁı",
    "textbackslash textasciitilde textasciicircum textless textgreater textbar ldots ss ae AE oe OE o O l L i",
    (name) => `\\${name}{}`,
  ),
  ...pairs(
    "†‡§±×✕÷≤≥≈≠∅→·∞",
    "dagger ddagger S pm times times div leq geq approx neq emptyset rightarrow cdot infty",
    math,
  ),
  ...pairs(
    "αβγδεζηθικλμµνξπρςστυφχψω",
    "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu mu nu xi pi rho varsigma sigma tau upsilon varphi chi psi omega",
    math,
  ),
  ...pairs("ΓΔΘΛΞΠΣΥΦΨΩ", "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega", math),
  ...pairs("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "A B E Z H I K M N O P T X $o$", String),
  ...pairs("–—−“”‘’`\u00A0\uFFFD", "-- --- $-$ `` '' {}` ' {}` ~ ?", String),
]);

const ACCENTS = new Map(
  pairs("\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030A\u030B\u030C\u0327", "` ' ^ ~ = u . \" r H v c", String),
);
const LONG_WORD = 24;

/** A letter that LaTeX's own fonts lack is written as its code point, so that names stay distinct. */
function escapeCharacter(character: string): string {
  const known = SYMBOLS.get(character) ?? (character <= "~" ? character : undefined);
  if (known !== undefined) return known;
  const [base, ...marks] = character.normalize("NFD");
  if (marks.length > 0 && marks.every((mark) => ACCENTS.has(mark)) && (base <= "z" || SYMBOLS.has(base))) {
    return marks.reduce((inner, mark) => `\\${ACCENTS.get(mark)}{${inner}}`, escapeCharacter(base));
  }
  return `(U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")})`;
}

/** A very long word may break anywhere. */
export function escapeLatex(text: string): string {
  const words = plainLine(text).normalize("NFC").split(" ");
  const escaped = words.map((word) => {
    const parts = [...word].map((one, at, all) => (one === "-" && all[at + 1] === "-" ? "-{}" : escapeCharacter(one)));
    return parts.join(word.length > LONG_WORD || parts.join("").includes("(U+") ? "\\allowbreak{}" : "");
  });
  return escaped.join(" ");
}

/** For another paper's pages, where our figure numbers and "the paper" would mean something else. */
export function captionLatex(text: string): string {
  const cited = text.replace(/^Fig\. \d+\. /, "").replace(/\b[Tt]he paper\b\.?/g, "Jiao et al.");
  return escapeLatex(cited).replaceAll("et al. ", "et al.\\ ");
}

/**
 * A float is labelled as `fig:fig09`, and with its report's name as `fig:results:fig09`. An article may hold several
 * reports, so a label stays with the first float that asks for it.
 */
export function labelLines(kind: "fig" | "tab", id: string, reportName?: string): string[] {
  const labels = [`${kind}:${id}`, ...(reportName ? [`${kind}:${reportName}:${id}`] : [])];
  return labels.map(
    (label) =>
      `  \\ifcsname used-${label}\\endcsname\\else\\expandafter\\gdef\\csname used-${label}\\endcsname{}\\label{${label}}\\fi`,
  );
}

/** In points, for Computer Modern at 8 pt. An estimate. */
export function latexWidth(text: string): number {
  let width = 0;
  for (const one of text) {
    if (/[ .,:;'!()[\]fijlrtI-]/.test(one)) width += 3;
    else if (/[mwMW%@]/.test(one)) width += 8.8;
    else if (/[a-z\d/*†‡–]/.test(one)) width += 4.5;
    else width += escapeCharacter(one).startsWith("(U+") ? 38 : 6.8;
  }
  return width;
}
