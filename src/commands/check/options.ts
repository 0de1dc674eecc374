import type { ExecuteOptions, ProbeOptions } from "../../run/execute-options.js";
import type { ProblemOptions } from "../../run/problem-options.js";
import type { SeveralDatasets, SeveralInstances } from "../../run/several-datasets.js";

/** For a store, these name the data that its runs were on. Without any, it is the standard networks that they name. */
export interface CheckOptions
  extends SeveralDatasets,
    SeveralInstances,
    Pick<ProblemOptions, "existing" | "reading">,
    Pick<ExecuteOptions, "jobs" | "onProgress" | "warn">,
    Pick<ProbeOptions, "budget"> {}

export const namesData = ({ datasets = [], instances = [] }: CheckOptions): boolean =>
  datasets.length + instances.length > 0;
