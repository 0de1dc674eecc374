import { InputError } from "../../../errors.js";
import type { TextSink } from "../../text/decoder.js";
import type { RawGraph } from "../raw-graph.js";
import { xmlReader } from "./xml.js";

/** Reads the nodes and edges of GraphML, nested graphs included, and the nodes' data. */
export function graphMlReader(raw: RawGraph): TextSink {
  const titles = new Map<string, string>();
  const defaults = new Map<string, string>();
  let user = -1;
  /** The attribute whose value or default is being read. */
  let title: string | undefined;
  // igraph numbers its nodes n0, n1 and so on, and keeps their names as data.
  raw.nodes.idsAreSerial = true;

  return xmlReader(raw.file, "graphml", {
    open({ name, parent, line, attributes, required }) {
      if (name === "key") {
        title = ["node", "all", undefined].includes(attributes.for) ? (attributes["attr.name"] ?? attributes.id) : "";
        titles.set(attributes.id ?? "", title ?? "");
      } else if (name === "data") {
        const key = attributes.key ?? "";
        title = parent === "node" ? (titles.get(key) ?? key) : undefined;
      }
      if (parent !== "graph") return;
      if (name === "hyperedge") {
        throw new InputError("A hyperedge is not a friendship, and cannot be read.", { file: raw.file, line });
      }
      if (name === "edge") {
        raw.addEdge(raw.userOfText(required("source"), line), raw.userOfText(required("target"), line), line);
      }
      if (name !== "node") return;
      user = raw.listNode(required("id"), line);
      raw.nodes.idsAreSerial &&= /^n\d+$/.test(required("id"));
      for (const [attribute, value] of defaults) raw.nodes.set(user, attribute, value);
    },
    close(name, text) {
      if (title && name === "default") defaults.set(title, text);
      if (title && name === "data") raw.nodes.set(user, title, text);
    },
  });
}
