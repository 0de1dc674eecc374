// Keeps text from users' files and plug-ins as text, wherever it is shown.

/** One line, without the characters that steer a terminal, reorder text or are illegal in XML. */
export function plainLine(text: string): string {
  return text
    .replace(/[\t\n\r\u2028\u2029]+/g, " ")
    .replace(/[\p{Cc}\p{Cs}\u202A-\u202E\u2066-\u2069\uFFFE\uFFFF]/gu, "\uFFFD");
}

export function escapeMarkup(text: string): string {
  return plainLine(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function escapeMarkdown(text: string): string {
  return plainLine(text).replace(/[\\`*_[\]<>|&~$#]/g, "\\$&");
}

/** Cuts from the middle, since names that are alike mostly differ at an end. */
export function shorten(text: string, length: number): string {
  const characters = [...plainLine(text)];
  if (characters.length <= length) return characters.join("");
  const tail = Math.floor((length - 1) / 2);
  return `${characters.slice(0, length - 1 - tail).join("")}…${characters.slice(characters.length - tail).join("")}`;
}

/** Part of a file name or an anchor. */
export function slug(text: string): string {
  const words = text.toLowerCase().match(/[a-z0-9]+/g) ?? ["unnamed"];
  return words.join("-").slice(0, 40);
}

/** By their digits. Making one takes far longer than using it. */
const formats: Intl.NumberFormat[] = [];

export function formatNumber(value: number, digits = 0): string {
  const shown = Number(value.toFixed(digits)) === 0 ? 0 : value;
  formats[digits] ??= new Intl.NumberFormat("en-US", { minimumFractionDigits: digits, maximumFractionDigits: digits });
  return formats[digits].format(shown);
}

export function plural(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** A list that stays short: "a, b, c and 4 more". */
export function someOf(names: readonly string[], most = 3): string {
  const more = names.length - most;
  return list(more > 1 ? [...names.slice(0, most), `${more} more`] : names);
}

/** "a, b and c". */
export function list(items: readonly string[], joint: "and" | "or" = "and"): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} ${joint} ${items.at(-1)}`;
}
