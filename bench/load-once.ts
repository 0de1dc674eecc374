// Loads the dataset that its argument names, and prints how long that took.
import { loadDataset } from "../src/data/datasets/load.js";

const started = performance.now();
const { graph } = await loadDataset(process.argv[2]);
console.log(JSON.stringify({ milliseconds: performance.now() - started, edgeCount: graph.edgeCount }));
