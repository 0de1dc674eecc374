import type { Section } from "../../report/page/content.js";
import type { Table } from "../../report/tables/table.js";
import { plural, shorten } from "../../report/text.js";
import { allowanceLines, costBar, countBar, differenceBars, flowBars, loadBar, placementBars } from "./charts.js";
import type { ExplainedPlacement } from "./explanation.js";
import { allowanceTable, cloudTable, degreeTable, differenceTables, flowTable, transferTable } from "./tables.js";
import { degreeName, LONGEST_NAME, type Wording } from "./wording.js";

/** A table for each placement, and one CSV file with the rows of all. */
export function tablesOf(
  words: Wording,
  what: string,
  table: (words: Wording, one: ExplainedPlacement) => Table,
): Pick<Section, "tables" | "data"> {
  const tables = words.explanation.placements.map((one, at) => ({
    ...table(words, one),
    title: `${what}; ${words.names[at]}`,
  }));
  const rows = tables.flatMap((one, at) => one.rows.map((row) => [words.names[at], ...row]));
  return {
    tables: tables.filter((one) => one.rows.length > 0),
    data: { columns: ["placement", ...tables[0].columns], rows },
  };
}

function foldedTables(...given: Parameters<typeof tablesOf>): Pick<Section, "details" | "data"> {
  const { tables, data } = tablesOf(...given);
  return { details: tables, data };
}

const cloudNames = ({ explanation }: Wording): string[] =>
  explanation.dataset.clouds.map((name) => shorten(name, LONGEST_NAME));
const degreeNames = ({ explanation }: Wording): string[] =>
  explanation.degrees.map((range) => `${degreeName(range)} ${range.maxDegree === 1 ? "friend" : "friends"}`);

export function differenceSections(words: Wording): Section[] {
  const { difference } = words.explanation;
  if (difference === undefined) return [];
  const [kinds, clouds, degrees] = differenceTables(words, difference);
  const { replicasOnlyInFirst, replicasOnlyInSecond, byCloud, byDegree, flow } = difference;
  const moved = { ...flowTable(words, "master in A \\ in B", flow), title: "Users by their master in A and in B" };
  const [onClouds, onDegrees] = ["Difference in cost by cloud", "Difference in cost by degree"];
  return [
    {
      id: "difference",
      title: "Where they differ",
      text: `A has ${plural(replicasOnlyInFirst, "replica")} that B lacks, and B has ${plural(replicasOnlyInSecond, "replica")} that A lacks.`,
      tables: [kinds, moved],
    },
    {
      id: "difference-clouds",
      title: onClouds,
      chart: differenceBars(words, onClouds, cloudNames(words), byCloud),
      details: [clouds],
    },
    {
      id: "difference-degrees",
      title: onDegrees,
      chart: differenceBars(words, onDegrees, degreeNames(words), byDegree),
      details: [degrees],
    },
  ];
}

export function costSections(words: Wording): Section[] {
  const { capacity } = words.explanation;
  const axisTitle = `Cost, ${words.unit}`;
  const [clouds, masters, replicas, degrees] = [
    "Cost on each cloud",
    "Masters on each cloud",
    "Replicas on each cloud",
    "Cost by users' degree",
  ];
  const sent = "What each pair of clouds sends";
  const rows = cloudNames(words);
  const limits = capacity ? ["The second number is the cloud's capacity."] : [];
  return [
    {
      id: "clouds",
      title: clouds,
      text: "A replica's storage, traffic and redistribution count on the cloud that holds it.",
      chart: placementBars(words, { title: clouds, axisTitle, rows }, ({ byCloud }) =>
        byCloud.map(({ cost }) => costBar(words, cost)),
      ),
      ...foldedTables(words, clouds, cloudTable),
    },
    ...(words.explanation.dataset.tariff
      ? [
          {
            id: "transfers",
            title: sent,
            text: "Updates and remote reads are sent by the master's cloud, and new copies by today's.",
            ...tablesOf(words, sent, transferTable),
          },
        ]
      : []),
    {
      id: "masters",
      title: masters,
      chart: placementBars(words, { title: masters, axisTitle: "Masters", rows, notes: limits }, ({ byCloud }) =>
        byCloud.map((share, cloud) => loadBar(share.masters, capacity?.[cloud])),
      ),
    },
    {
      id: "replicas",
      title: replicas,
      chart: placementBars(words, { title: replicas, axisTitle: "Replicas, masters included", rows }, ({ byCloud }) =>
        byCloud.map((share) => countBar(share.replicas)),
      ),
    },
    {
      id: "degrees",
      title: degrees,
      text: "A replica counts for the user whose data it holds, not for the friend who makes it necessary.",
      chart: placementBars(words, { title: degrees, axisTitle, rows: degreeNames(words) }, ({ byDegree }) =>
        byDegree.map(({ cost }) => costBar(words, cost)),
      ),
      ...foldedTables(words, degrees, degreeTable),
    },
  ];
}

export function qosSections(words: Wording): Section[] {
  if (words.explanation.dataset.clouds.length === 1) return [];
  const [allowance, who, flow] = ["The QoS allowance", "Who uses the allowance", "From nearest cloud to master"];
  const axisTitle = "Users whose master is not on their nearest cloud";
  return [
    {
      id: "allowance",
      title: allowance,
      text: "For each k, the requirement lets only so many users have their master on none of their k best clouds.",
      chart: allowanceLines(words, allowance),
      ...foldedTables(words, allowance, allowanceTable),
    },
    {
      id: "allowance-degrees",
      title: who,
      chart: placementBars(words, { title: who, axisTitle, rows: degreeNames(words) }, (one) =>
        one.allowance[0].byDegree.map(countBar),
      ),
    },
    {
      id: "flow",
      title: flow,
      text: "A user's nearest cloud is the one that she prefers most.",
      chart: flowBars(words, flow),
      ...foldedTables(words, flow, (_, one) => flowTable(words, "nearest \\ master", one.flow)),
    },
  ];
}
