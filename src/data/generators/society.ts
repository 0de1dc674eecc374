import { exp, log, pow } from "../../model/numbers/portable-math.js";
import type { Random } from "../../model/numbers/random.js";
import { standardNormal } from "./draws.js";
import type { Shape } from "./shape.js";

const TICKETS_PER_USER = 10;
const COMMUNITIES_PER_ROOT_OF_USERS = 0.25;
/** The largest community or circle is this many times the smallest. */
const SIZE_RANGE = 8;
const MEAN_CIRCLE = 40;
/** As a share of √(2 ln n), about the largest of n normal draws. It keeps one hub from deciding a seed's figures. */
const MOST_DEVIATIONS = 0.7;
/** A user with this many tickets is half way between a casual and a sociable one. */
const CASUAL_TICKETS = 4;
/** Of the friendships sought in a community, the share sought in the user's own circle. */
const CIRCLE_SHARE = 1 / 3;
const TRIES_PER_SCOPE = 4;
const [CIRCLE, COMMUNITY, EVERYONE] = [0, 1, 2];

/** Cuts a stretch of the line into groups of log-uniform size, and notes each member's group as its two ends. */
function cutGroups(ends: Int32Array, from: number, to: number, meanSize: number, random: Random): void {
  const smallest = (meanSize * log(SIZE_RANGE)) / (SIZE_RANGE - 1);
  for (let start = from; start < to; ) {
    const end = Math.min(to, start + Math.ceil(smallest * pow(SIZE_RANGE, random())));
    for (let user = start; user < end; user++) {
      ends[2 * user] = start;
      ends[2 * user + 1] = end;
    }
    start = end;
  }
}

/**
 * Users stand in a line, cut into communities, which are cut into circles. Each holds tickets in proportion to her
 * sociability, so drawing a friend from a group is drawing one ticket from a stretch.
 *
 *     communities  [             ][                    ]
 *     circles      [    ][       ][       ][   ][      ]
 *     tickets      0 1 1 2 2 2 2 3 4 5 5 5 6 7 7 8 8 8 9
 */
export class Society {
  /** Entry u is how many tickets the users before u hold. */
  readonly ticketsBefore: Int32Array;
  private readonly tickets: Int32Array;
  private readonly groups: readonly Int32Array[];

  constructor(
    readonly userCount: number,
    private readonly shape: Shape,
    private readonly random: Random,
  ) {
    const circles = new Int32Array(2 * userCount);
    const communities = new Int32Array(2 * userCount);
    cutGroups(communities, 0, userCount, Math.sqrt(userCount) / COMMUNITIES_PER_ROOT_OF_USERS, random);
    for (let start = 0; start < userCount; start = communities[2 * start + 1]) {
      cutGroups(circles, start, communities[2 * start + 1], MEAN_CIRCLE, random);
    }
    this.groups = [circles, communities];

    const mostDeviations = MOST_DEVIATIONS * Math.sqrt(2 * log(userCount + 1));
    const sums = new Float64Array(userCount + 1);
    for (let user = 0; user < userCount; user++) {
      let deviations = standardNormal(random);
      while (deviations > mostDeviations) deviations = standardNormal(random);
      sums[user + 1] = sums[user] + exp(shape.degreeSpread * deviations);
    }
    this.tickets = new Int32Array(TICKETS_PER_USER * userCount);
    this.ticketsBefore = new Int32Array(userCount + 1);
    for (let user = 0; user < userCount; user++) {
      this.ticketsBefore[user + 1] = Math.round((sums[user + 1] / sums[userCount]) * this.tickets.length);
      this.tickets.fill(user, this.ticketsBefore[user], this.ticketsBefore[user + 1]);
    }
  }

  /** How far a user looks for her next friend. */
  drawScope(user: number): number {
    const { casualStrangerShare, strangerShare } = this.shape;
    const casual = CASUAL_TICKETS / (CASUAL_TICKETS + this.ticketsBefore[user + 1] - this.ticketsBefore[user]);
    if (this.random() < casual * casualStrangerShare + (1 - casual) * strangerShare) return EVERYONE;
    return this.random() < CIRCLE_SHARE ? CIRCLE : COMMUNITY;
  }

  /** A would-be friend. A user whose draws have failed looks further, and in the end at anyone, sociable or not. */
  drawFriend(user: number, firstScope: number, failures: number): number {
    const scope = firstScope + Math.floor(Math.sqrt(failures / TRIES_PER_SCOPE));
    if (scope > EVERYONE) return Math.floor(this.random() * this.userCount);
    const start = scope === EVERYONE ? 0 : this.ticketsBefore[this.groups[scope][2 * user]];
    const end = scope === EVERYONE ? this.tickets.length : this.ticketsBefore[this.groups[scope][2 * user + 1]];
    return start === end ? user : this.tickets[start + Math.floor(this.random() * (end - start))];
  }
}
