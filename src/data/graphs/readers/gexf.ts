import type { TextSink } from "../../text/decoder.js";
import type { RawGraph } from "../raw-graph.js";
import { xmlReader } from "./xml.js";

/** Reads Gephi's GEXF: nodes with their labels and attributes, and edges of any time. */
export function gexfReader(raw: RawGraph): TextSink {
  const titles = new Map<string, string>();
  const defaults = new Map<string, string>();
  let isOfNodes = false;
  let title = "";
  /** The nodes that are open, since they may nest. An edge is −1. */
  const owners: number[] = [];

  return xmlReader(raw.file, "gexf", {
    open({ name, parent, line, attributes, required }) {
      if (name === "attributes") isOfNodes = attributes.class !== "edge";
      else if (name === "attribute" && isOfNodes) {
        title = attributes.title ?? required("id");
        titles.set(required("id"), title);
      } else if (name === "node" && (parent === "nodes" || parent === "node")) {
        const user = raw.listNode(required("id"), line);
        owners.push(user);
        for (const [attribute, value] of defaults) raw.nodes.set(user, attribute, value);
        if (attributes.label !== undefined) raw.nodes.set(user, "label", attributes.label);
      } else if (name === "edge" && parent === "edges") {
        owners.push(-1);
        raw.addEdge(raw.userOfText(required("source"), line), raw.userOfText(required("target"), line), line);
      } else if (name === "attvalue") {
        const key = attributes.for ?? required("id");
        raw.nodes.set(owners.at(-1) ?? -1, titles.get(key) ?? key, attributes.value ?? "");
      } else if (name === "graph" && attributes.mode === "dynamic") raw.notes.add("took the edges of all times");
    },
    close(name, text) {
      if (name === "node" || name === "edge") owners.pop();
      if (name === "default" && isOfNodes) defaults.set(title, text);
    },
  });
}
