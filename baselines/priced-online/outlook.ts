import type { NetworkEvent, Present, Problem, Service } from "cosplay-bench/strategy";

/** What a placement is expected to cost from now on. Where slaves are chosen, it also keeps those that pay. */
export interface Outlook {
  hear(event: NetworkEvent): void;
  /** How many other users her savings depend on. */
  tiesOf(user: number): number;
  /** Fills in what moving her master to each cloud would save in a period, with copies spread over `horizon` periods. */
  appraise(user: number, horizon: number, savings: Float64Array): void;
  afterMove(user: number, from: number): void;
  /** The problem to plan on. */
  pose(present: Present, horizon: number): Problem;
  /** Moves everyone to an answer to that problem. */
  adopt(present: Present, masters: Uint8Array): void;
}

/** The problem with a copy spread over `horizon` periods, in place of the service's. */
export const spreadOver = (problem: Problem, service: Service, horizon: number): Problem =>
  Object.assign({}, problem, { beta: (problem.beta * service.horizon) / horizon });

/** Under social locality, the network is expected to stay as it is. */
export function byFriendships(service: Service): Outlook {
  return {
    hear() {},
    tiesOf: (user) => service.degree(user),
    appraise(user, horizon, savings) {
      for (let cloud = 0; cloud < savings.length; cloud++) savings[cloud] = service.saving(user, cloud, horizon);
    },
    afterMove() {},
    pose: ({ problem }, horizon) => spreadOver(problem, service, horizon),
    adopt: (present, masters) => present.adopt(masters),
  };
}
