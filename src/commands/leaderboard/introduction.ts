// What the public page tells someone who has never seen the project: its terms, its tracks and how to enter.
import { groupBy } from "../../group-by.js";
import type { Settings } from "../../model/settings/settings.js";
import type { Section, Step } from "../../report/page/content.js";
import type { Term } from "../../report/page/terms.js";
import { tabulate } from "../../report/tables/table.js";
import { plural } from "../../report/text.js";
import { instanceCalled } from "../../run/standard/instances.js";
import { STANDARD_SEEDS } from "../../run/standard/records.js";
import type { Leaderboard } from "./result.js";

export const TERMS: readonly Term[] = [
  { name: "instance", meaning: "One of the benchmark's fixed problems: a network with a track, named NETWORK/TRACK." },
  { name: "track", meaning: "What a placement must meet on a network, and whether reads have a cost." },
  {
    name: "best known",
    meaning: "The least cost that anyone has reached on an instance. It is also called the record.",
  },
  { name: "gap", meaning: "How much more a strategy costs than the best placement, in the mean over its seeds." },
];

const share = (value: number): string => `${Number((100 * value).toPrecision(12))}%`;

function demandsOf({ minSlaves, maxMasters, balance, readRatio, qosFirst = 0.5 }: Settings): string {
  const demands = [
    minSlaves && `Every user has at least ${plural(minSlaves, "slave")} (R = ${minSlaves}).`,
    maxMasters && `No cloud holds more than ${share(maxMasters)} of the masters.`,
    balance && `No cloud holds more than ${share(balance)} above an even share of the masters.`,
    readRatio &&
      `There are ${readRatio} reads for each write, a remote read has a cost, and a slave is kept only where it pays.`,
    `At least ${share(qosFirst)} of the masters are on their user's favourite cloud.`,
  ];
  return demands.filter(Boolean).join(" ");
}

export function tracksSection({ instances }: Leaderboard): Section {
  return {
    id: "tracks",
    title: "Tracks",
    text: "Every track is played on equal terms. Unless it says otherwise, a cloud may hold any number of masters, and a user needs no slaves but those for her friends (R = 0). The table gives the share of masters that QoS asks for on the favourite cloud. It asks for more on a user's two best clouds, and so on in a line up to all.",
    tables: [
      tabulate(
        [...groupBy(instances, ({ track }) => track)],
        [
          { heading: "track", cell: ([track]) => track },
          {
            heading: "what it asks",
            align: "left",
            cell: ([track, [{ network }]]) => demandsOf(instanceCalled(`${network}/${track}`).settings),
          },
          { heading: "kind", align: "left", cell: ([, [{ kind }]]) => kind },
          { heading: "networks", cell: ([, { length }]) => length },
        ],
      ),
    ],
  };
}

export function howToEnter({ instances, draw }: Leaderboard): Step[] {
  const [{ network, track }] = instances;
  const enter = {
    text: `To enter a strategy, rank it with the seeds 1 to ${STANDARD_SEEDS} on every instance. That writes a submission into the folder:`,
    command: "leaderboard ./my-idea.ts --out submission",
  };
  if (draw !== undefined)
    return [{ text: "A draw gives no place in the benchmark, so tune on as many as you like." }, enter];
  return [
    {
      text: "In a clone of the project, run npm install. It needs Node 20.19 or later. This then writes a strategy to start from:",
      command: "new my-idea",
    },
    {
      text: "Tune it on a draw, so that it is not fitted to the instances that judge it:",
      command: "leaderboard ./my-idea.ts --draw 1",
    },
    enter,
    {
      text: `To beat a record, one placement is enough, found by any program. Export the instance, and write the number of each user's cloud, counted from 0 and one to a line, into submission/${network}/${track}.txt:`,
      command: `dataset export --instance ${network}/${track} --format problem --out problem`,
    },
    {
      text: 'Either way, name yourself in submission/submission.json, as in { "format": 1, "by": "your name", "method": "what found it" }. This scores each placement afresh, and says whether it beats its record:',
      command: "check submission",
    },
    { text: "Open a pull request that adds the folder. A maintainer checks it, and takes it in." },
  ];
}
