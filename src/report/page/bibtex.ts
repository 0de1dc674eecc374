import { version } from "../../package-info.js";
import { givenName } from "../presentation.js";
import { plainLine } from "../text.js";
import type { Sources } from "./sources.js";

interface Work {
  readonly entry: string;
  readonly fields: Readonly<Record<string, string>>;
}

const KDD = "ACM SIGKDD International Conference on Knowledge Discovery and Data Mining";
const TON = "IEEE/ACM Transactions on Networking";

const ALWAYS: readonly Work[] = [
  {
    entry: "misc{cosplay-bench",
    fields: { key: "cosplay-bench", title: "{cosplay-bench}", note: `Software, version ${version}` },
  },
  {
    entry: "article{jiao2016",
    fields: {
      author: "Lei Jiao and Jun Li and Tianyin Xu and Wei Du and Xiaoming Fu",
      title: "Optimizing Cost for Online Social Networks on Geo-Distributed Clouds",
      journal: TON,
      volume: "24",
      number: "1",
      year: "2016",
      doi: "10.1109/TNET.2014.2359365",
    },
  },
];

const SPAR: Work = {
  entry: "article{pujol2012",
  fields: {
    author:
      "Josep M. Pujol and Vijay Erramilli and Georgos Siganos and Xiaoyuan Yang and Nikolaos Laoutaris and Parminder Chhabra and Pablo Rodriguez",
    title: "The Little Engine(s) That Could: Scaling Online Social Networks",
    journal: TON,
    volume: "20",
    number: "4",
    year: "2012",
  },
};

const METIS: Work = {
  entry: "article{karypis1998",
  fields: {
    author: "George Karypis and Vipin Kumar",
    title: "A Fast and High Quality Multilevel Scheme for Partitioning Irregular Graphs",
    journal: "SIAM Journal on Scientific Computing",
    volume: "20",
    number: "1",
    year: "1998",
  },
};

const CHECK_INS: Work = {
  entry: "inproceedings{cho2011",
  fields: {
    author: "Eunjoon Cho and Seth A. Myers and Jure Leskovec",
    title: "Friendship and Mobility: User Movement in Location-Based Social Networks",
    booktitle: KDD,
    year: "2011",
  },
};

const HADA: Work = {
  entry: "article{hada2018",
  fields: {
    author: "Romas James Hada and Hongyi Wu and Miao Jin",
    title: "Scalable Minimum-Cost Balanced Partitioning of Large-Scale Social Networks: Online and Offline Solutions",
    journal: "IEEE Transactions on Parallel and Distributed Systems",
    volume: "29",
    number: "7",
    year: "2018",
  },
};

const SHP: Work = {
  entry: "article{kabiljo2017",
  fields: {
    author: "Igor Kabiljo and Brian Karrer and Mayank Pundir and Sergey Pupyrev and Alon Shalita",
    title: "Social Hash Partitioner: A Scalable Distributed Hypergraph Partitioner",
    journal: "Proceedings of the VLDB Endowment",
    volume: "10",
    number: "11",
    year: "2017",
  },
};

const LDG: Work = {
  entry: "inproceedings{stanton2012",
  fields: {
    author: "Isabelle Stanton and Gabriel Kliot",
    title: "Streaming Graph Partitioning for Large Distributed Graphs",
    booktitle: KDD,
    year: "2012",
  },
};

const RESTREAMING: Work = {
  entry: "inproceedings{nishimura2013",
  fields: {
    author: "Joel Nishimura and Johan Ugander",
    title: "Restreaming Graph Partitioning: Simple Versatile Algorithms for Advanced Balancing",
    booktitle: KDD,
    year: "2013",
  },
};

const FENNEL: Work = {
  entry: "inproceedings{tsourakakis2014",
  fields: {
    author: "Charalampos Tsourakakis and Christos Gkantsidis and Bo{\\v{z}}idar Radunovi{\\'c} and Milan Vojnovi{\\'c}",
    title: "{FENNEL}: Streaming Graph Partitioning for Massive Scale Graphs",
    booktitle: "ACM International Conference on Web Search and Data Mining",
    year: "2014",
  },
};

const BY_STRATEGY = new Map([
  ["spar", SPAR],
  ["multilevel", METIS],
  ["gpmetis", METIS],
  ["hada-online", HADA],
  ["hada-offline", HADA],
  ["shp", SHP],
  ["ldg", LDG],
  ["restreamed-ldg", RESTREAMING],
  ["fennel", FENNEL],
]);

function entryText({ entry, fields }: Work): string {
  const lines = Object.entries(fields).map(([name, value]) => `  ${name} = {${value}},`);
  return [`@${entry},`, ...lines, "}\n"].join("\n");
}

/** The harness, the model, and the strategies and data that it knows a source for. Other data is named in a comment. */
export function bibtex({ strategies = [], datasets = [] }: Partial<Sources> = {}): string {
  const collected = datasets.filter((one) => !one.synthetic || one.syntheticPart === "homes");
  const names = [...new Set(collected.map(givenName))];
  const isCheckIns = (name: string): boolean => /gowalla|brightkite/i.test(name);
  const works = new Set([
    ...ALWAYS,
    ...strategies.flatMap((label) => BY_STRATEGY.get(label.split(":")[0]) ?? []),
    ...(names.some(isCheckIns) ? [CHECK_INS] : []),
  ]);
  // BibTeX starts an entry at any @, even in a comment.
  const unknown = names
    .filter((name) => !isCheckIns(name))
    .map((name) => `% Add the source of the dataset ${plainLine(name).replaceAll("@", " at ")}.\n`);
  return [...unknown, ...[...works].map(entryText)].join("\n");
}
