// The words that pages share. A page defines those that occur on it, and no others.

export interface Term {
  readonly name: string;
  /** One or two sentences. The terms that they use get defined too. */
  readonly meaning: string;
  /** How it shows in a page's text. @default its name as a whole word, in the singular or the plural */
  readonly pattern?: RegExp;
}

export const TERMS: readonly Term[] = [
  {
    name: "master",
    meaning: "The main copy of a user's data, which serves her requests. A placement says which cloud has each master.",
  },
  { name: "slave", meaning: "Any further copy of a user's data, kept so that her friends can read it locally." },
  { name: "replica", meaning: "A master or a slave." },
  {
    name: "QoS",
    meaning: "Quality of service: enough users must have their master on a cloud that is near to them.",
  },
  {
    name: "the requirement",
    pattern: /\brequirement\b/,
    meaning: "What a placement must meet: QoS, and any limit on the masters that a cloud may hold.",
  },
  { name: "capacity", pattern: /\bcapacit(y|ies)\b/i, meaning: "The most masters that a cloud may hold." },
  {
    name: "balance",
    pattern: /\bbalance\s?=/,
    meaning: "How far a cloud may exceed an even share of the masters: 0.03 allows 3% more.",
  },
  { name: "edge", meaning: "A friendship between two users." },
  { name: "degree", meaning: "A user's number of friends." },
  {
    name: "favourite cloud",
    pattern: /\bfavourite\b/,
    meaning: "The cloud that a user ranks first, mostly the nearest.",
  },
  { name: "R", pattern: /\bR\b/, meaning: "The least number of slaves that each user must have." },
  { name: "β", pattern: /β/, meaning: "What it costs to copy a replica to a cloud, in periods of storing it." },
  { name: "f", pattern: /\bf\s?=/, meaning: "QoS asks for this share of the masters on their user's favourite cloud." },
  {
    name: "p",
    pattern: /\bp\s?=/,
    meaning:
      "QoS asks for every master on one of the p clouds that its user ranks highest. The share that it asks for rises in a line up to there.",
  },
  { name: "period", meaning: "The time that one bill covers, such as a month." },
  { name: "horizon", meaning: "The number of periods over which the cost of moving data is spread." },
  {
    name: "payback",
    meaning: "The number of periods after which the savings have made up for the cost of moving data.",
  },
  { name: "traffic", meaning: "The cost of sending a user's updates to her slaves." },
  {
    name: "redistribution",
    pattern: /\bredistr/i,
    meaning: "The cost of moving data: of copying each replica that its cloud did not hold before.",
  },
  {
    name: "p50, p95, …",
    pattern: /\bp(50|80|9\d|100)\b/,
    meaning: "Percentiles of latency: at p95, 95% of the users reach their master within this time.",
  },
  {
    name: "selective replication",
    pattern: /\bselective\b/i,
    meaning: "A slave is kept only where it costs less than the remote reads that it spares.",
  },
  {
    name: "the paper's rule",
    meaning: "A user has a slave on every cloud where a friend of hers has her master.",
  },
  { name: "read ratio", meaning: "How many reads there are for each write." },
  {
    name: "the paper's terms",
    meaning:
      "Partitioners must keep the clouds equally full while other strategies need not, and an answer may miss QoS.",
  },
  {
    name: "equal terms",
    meaning: "All have the same limits, an answer that misses QoS is repaired, and all pay for moving data.",
  },
  {
    name: "repair",
    pattern: /\brepair/i,
    meaning:
      "Where a strategy's answer misses the requirement, masters are moved until it is met. The strategy pays for that.",
  },
  {
    name: "partitioner",
    meaning: "A strategy that cuts the network into one part for each cloud, with no regard to where users live.",
  },
  { name: "role-swap", meaning: "A user's master and one of her slaves change places, so that no data has to move." },
  { name: "allowance", meaning: "How many users QoS lets have their master away from their nearest clouds." },
  {
    name: "relaxation",
    meaning: "An easier form of the problem, in which a master may be split among clouds.",
  },
  {
    name: "lower bound",
    pattern: /\b(lower|proven) bound\b|\babove optimal\b/i,
    meaning:
      "A cost that no placement which meets the requirement can be below. It proves how far above optimal a cost is at most.",
  },
  {
    name: "seed",
    meaning: "The number that fixes a run's random choices. Runs with other seeds show how much is luck.",
  },
  {
    name: "draw",
    pattern: /\b(a|another) draw\b|\bdraw \d|\bdraws\b/i,
    meaning: "A sibling of a network: generated with another seed, or a sample of a real one.",
  },
  { name: "synthetic", meaning: "Made up by a generator, and not observed." },
  {
    name: "geometric mean",
    meaning: "The mean for ratios, in which halving one value makes up for doubling another.",
  },
  {
    name: "the paper",
    meaning: "Jiao et al., IEEE/ACM Transactions on Networking 24(1), 2016, whose model of costs this page uses.",
  },
  { name: "Fig.", pattern: /\bFig\. \d/, meaning: "Figures have the numbers of the manuscript of the paper." },
];
