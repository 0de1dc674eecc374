import type { Cloud } from "../../model/dataset.js";
import { shown, shownList } from "../reading/wording.js";

/** Names match in any case, and with underscores for spaces. */
export function cloudKey(name: string): string {
  return name
    .toLowerCase()
    .replace(/[\s_]+/g, " ")
    .trim()
    .normalize();
}

/** A list as Python, JSON or a database prints it loses its brackets, and quoted items get bars between them. */
function itemsOf(text: string): string {
  const inside = /^(?:set)?[[({](.*)[\])}]$/s.exec(text)?.[1];
  if (inside === undefined || !/['"]/.test(inside)) return inside ?? text;
  const items = [...inside.matchAll(/'([^']*)'|"([^"]*)"|([^\s,'"][^,]*)/g)];
  return items.map(([, single, double, bare]) => `${single ?? double ?? bare}|`).join("");
}

/** Finds clouds by name. `fail` makes the error, with the reader's file and line. */
export class CloudNames {
  private readonly places: Map<string, number>;
  private readonly mostWords: number;

  constructor(
    private readonly clouds: readonly Cloud[],
    private readonly fail: (cause: string, cure?: string) => Error,
  ) {
    this.places = new Map(clouds.map(({ name }, cloud) => [cloudKey(name), cloud]));
    for (const [cloud, { name }] of clouds.entries()) this.places.set(name, cloud);
    this.mostWords = Math.max(...clouds.map(({ name }) => cloudKey(name).split(" ").length));
  }

  find(name: string): number | undefined {
    return this.places.get(name) ?? this.places.get(cloudKey(name));
  }

  one(name: string): number {
    const cloud = this.find(name);
    if (cloud !== undefined) return cloud;
    const names = shownList(this.clouds.map((known) => known.name));
    throw this.fail(`There is no cloud ${shown(name)}. The clouds are ${names}.`, "Mend the name, or pass --clouds.");
  }

  /** Names separated by bars, or else by spaces, commas or semicolons. A name may have spaces of its own. */
  list(written: string): number[] {
    const whole = this.find(written);
    if (whole !== undefined) return [whole];
    const text = itemsOf(written);
    const byBars = text.includes("|");
    const parts = text.split(byBars ? "|" : /[,;]/).filter((part) => part.trim() !== "");
    const clouds = parts.flatMap((part) => (byBars ? this.one(part.trim()) : this.byWords(part.trim().split(/\s+/))));
    const twice = clouds.find((cloud, at) => clouds.indexOf(cloud) < at);
    if (twice !== undefined) throw this.fail(`The cloud ${shown(this.clouds[twice].name)} is listed twice.`);
    return clouds;
  }

  private byWords(words: readonly string[]): number[] {
    const clouds: number[] = [];
    for (let at = 0; at < words.length; ) {
      let length = Math.min(this.mostWords, words.length - at);
      while (length > 1 && this.find(words.slice(at, at + length).join(" ")) === undefined) length--;
      clouds.push(this.one(words.slice(at, at + length).join(" ")));
      at += length;
    }
    return clouds;
  }
}
