// Published numbers rest on this data. The digests are those of release 757d65e under Node 20.
import { expect, test } from "vitest";
import { loadDataset } from "../../../src/data/datasets/load.js";
import { dataDigests } from "../../support/data-digests.js";

test.each([
  [
    "twitter-like",
    {
      graph: "abcc4a29dcbf",
      costs: "c117f5bb282c",
      homes: "a3bdb3c3a21e",
      preferences: "ebb59bf650be",
      activity: "8637d28a2355",
    },
  ],
  [
    "twitter-like:users=500,seed=2",
    {
      graph: "2354fda83cf5",
      costs: "891916990f06",
      homes: "99865e12ad78",
      preferences: "dd288be2e4ea",
      activity: "44fc93edc735",
    },
  ],
  [
    "twitter-like:users=2000,seed=3",
    {
      graph: "52d02e3dae6f",
      costs: "b6712a765ff3",
      homes: "07b793c7b902",
      preferences: "9edd05c9412e",
      activity: "ff08718b98e5",
    },
  ],
  [
    "twitter-like:users=30000,edges=100000,seed=4",
    {
      graph: "3af14e48a5d6",
      costs: "f385d5bac182",
      homes: "445394c22fb2",
      preferences: "0fc752b20f45",
      activity: "e61b2ac29f89",
    },
  ],
])("%s is the data that was released", async (name, digests) => {
  expect(dataDigests(await loadDataset(name))).toEqual(digests);
});
