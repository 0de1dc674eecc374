const LONGEST_QUOTE = 60;

export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function counted(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** A piece of the user's file, short and safe to print in a message. */
export function shown(text: string): string {
  const short = text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
  return `"${short.replaceAll("\t", " ").replace(/[\p{Cc}\p{Cf}]/gu, "\uFFFD")}"`;
}

export function shownList(texts: readonly string[], most: number = 10): string {
  return texts.slice(0, most).map(shown).join(", ") + (texts.length > most ? ", …" : "");
}
