import type { Dataset } from "../../model/dataset.js";
import type { Section } from "../../report/page/content.js";
import { PROBLEM } from "../../report/page/front.js";
import type { Sources } from "../../report/page/sources.js";
import type { StyleOptions } from "../../report/page/style.js";
import { writeReport } from "../../report/page/write-report.js";
import { datasetName } from "../../report/runs/describe.js";
import type { Table } from "../../report/tables/table.js";
import { shorten } from "../../report/text.js";
import { mastersMap } from "./charts.js";
import type { Explanation } from "./explanation.js";
import { costSections, differenceSections, qosSections, tablesOf } from "./sections.js";
import { explanationAnswer, findings, summaryTable } from "./summary.js";
import { movesTable } from "./tables.js";
import { Wording } from "./wording.js";

/** A table that is taken out of the page still says what data it is about. */
function withDataset(words: Wording, section: Section): Section {
  const { tables, details, data = tables?.[0] } = section;
  const name = datasetName(words.explanation.dataset);
  const titled = (table: Table): Table => ({
    ...table,
    title: [table.title ?? section.title, ...words.problem(32)].join("; "),
  });
  return {
    ...section,
    tables: tables?.map(titled),
    details: details?.map(titled),
    data: data && { columns: [...data.columns, "dataset"], rows: data.rows.map((row) => [...row, name]) },
  };
}

/** Writes index.html, its charts and tables, and explain.json, and returns their paths, the page's first. */
export function writeExplanation(
  folder: string,
  explanation: Explanation,
  dataset: Dataset,
  { absolute, style, command }: StyleOptions & { readonly absolute?: boolean } = {},
  described?: Sources["described"],
): Promise<string[]> {
  const words = new Wording(explanation, absolute);
  const [data, settings] = words.problem();
  const [moves, where] = ["The best single moves", "Users, clouds and masters"];
  const map = mastersMap(words, where, dataset);
  const hasMoves = explanation.placements.some(({ openMoves }) => openMoves.users > 0);
  const { sentence: answer, evidence } = explanationAnswer(words);
  return writeReport(
    folder,
    {
      title: `Where the cost goes: ${explanation.placements.map(({ label }) => shorten(label, 60)).join(" and ")}`,
      opening: PROBLEM,
      answer,
      evidence,
      next: [
        ...(explanation.difference
          ? []
          : [
              {
                text: "To see where another strategy differs, and why:",
                command: "explain STRATEGY OTHER --dataset DATASET",
              },
            ]),
        {
          text: "This is one run. To test a difference on many networks and seeds:",
          command: "validate STRATEGY --against OTHER",
        },
        {
          text: "To see what an option of a strategy is worth:",
          command: "compare --strategies STRATEGY --sweep NAME.OPTION=1,2,5 --out FOLDER",
        },
      ],
      terms: [
        {
          name: "k",
          pattern: /\bk\b/,
          meaning: "A number of clouds: a user's k best are those that she ranks highest.",
        },
      ],
      facts: [
        ["Dataset", data],
        ["Settings", settings],
        ...explanation.failed.map(({ label, reason }) => ["Failed", `${label}: ${reason}`] as const),
      ],
      sections: [
        {
          id: "summary",
          title: "Summary",
          text: findings(words)
            .slice(0, explanation.placements.length)
            .map(({ about, lines }) => `${about}. ${lines.join(" ")}`),
          tables: [summaryTable(words)],
        },
        ...differenceSections(words),
        ...costSections(words),
        ...qosSections(words),
        {
          id: "moves",
          title: moves,
          text: hasMoves
            ? "A move takes one master to another cloud, within QoS and capacity. Moves affect each other, so their savings do not add up. The summary gives what they save when made in turn, from the largest down."
            : "No allowed single move saves anything. Several moves at once still might.",
          ...(hasMoves && tablesOf(words, moves, movesTable)),
        },
        {
          id: "map",
          title: where,
          ...(map ? { chart: map } : { text: "There is no map: users or clouds have no coordinates." }),
        },
      ].map((section) => withDataset(words, section as Section)),
      files: { "explain.json": `${JSON.stringify(explanation, undefined, 2)}\n` },
      sources: {
        datasets: [explanation.dataset],
        strategies: explanation.placements.map(({ label }) => label),
        described,
        seeds: [explanation.seed],
      },
    },
    { style, command },
  );
}
