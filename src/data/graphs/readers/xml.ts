import { createRequire } from "node:module";
import { InputError } from "../../../errors.js";
import { requireWithinLimit } from "../../reading/limits.js";
import { shown } from "../../reading/wording.js";
import type { TextSink } from "../../text/decoder.js";

export interface XmlTag {
  readonly name: string;
  readonly parent?: string;
  readonly line: number;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  /** An attribute that must be there. */
  required(key: string): string;
}

export interface XmlHandler {
  open(tag: XmlTag): void;
  /** `text` is what follows the last tag within the element. */
  close(name: string, text: string): void;
}

/** Streams XML whose root is `root`. Names lose their prefix. */
export function xmlReader(file: string, root: string, handler: XmlHandler): TextSink {
  const { SaxesParser }: typeof import("saxes") = createRequire(import.meta.url)("saxes");
  const parser = new SaxesParser<{ xmlns: false }>();
  const error = (cause: string, cure?: string): InputError => new InputError(cause, { file, line: parser.line, cure });
  const open: string[] = [];
  let bytesSinceTag = 0;
  let text = "";
  let started = false;

  parser.on("error", ({ message }) => {
    throw error(`The XML is truncated or corrupt: ${shown(message.replace(/^\d+:\d+: |\.$/g, ""))}.`);
  });
  parser.on("opentag", ({ name: fullName, attributes }) => {
    const name = fullName.replace(/^.*:/, "");
    if (open.length === 0 && name !== root) {
      throw error(`This is XML, but its root is ${shown(name)}, not "${root}".`, "Save it as GraphML or GEXF.");
    }
    const required = (key: string): string => {
      if (attributes[key] === undefined) throw error(`This <${fullName}> has no ${key}.`);
      return attributes[key];
    };
    handler.open({ name, parent: open.at(-1), line: parser.line, attributes, required });
    open.push(name);
    bytesSinceTag = 0;
    text = "";
  });
  const addText = (piece: string): void => {
    text += piece;
  };
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.on("closetag", () => handler.close(open.pop() ?? "", text));

  return {
    lineReached: () => parser.line,
    write(bytes) {
      bytesSinceTag += bytes.length;
      requireWithinLimit("lineBytes", bytesSinceTag, { file, line: parser.line });
      // XML allows nothing before its declaration, but a stray empty line there harms nobody.
      parser.write(started ? bytes.toString() : bytes.toString().replace(/^(\s+)(<\?xml[^>]*>)/, "$2$1"));
      started = true;
    },
    end: () => void parser.close(),
  };
}
