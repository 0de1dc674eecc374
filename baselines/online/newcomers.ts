import type { Service } from "cosplay-bench/strategy";

/** What `problem.capacity` is to a periodic strategy, for the users who are present. Equal terms always state one. */
export function presentCapacity(service: Service): number[] | undefined {
  const limits: number[] = [];
  for (let cloud = 0; cloud < service.cloudCount; cloud++) limits.push(service.load(cloud) + service.room(cloud));
  if (!service.refusesMoves && !limits.some(Number.isFinite)) return undefined;
  return limits.map((limit) => Math.min(limit, service.userCount));
}

/**
 * Takes an instant's newcomers in their order of arrival, once all its friendships are known. The harness has put each
 * on some cloud already, but one who still waits for her turn counts nowhere and keeps nobody out.
 */
export class Newcomers {
  /** The users below this number have had their turn. */
  private next = 0;
  /** Per cloud, those who wait there, among some who no longer do. */
  private readonly queues: number[][];
  private readonly waitingOn: Int32Array;

  constructor(private readonly service: Service) {
    this.queues = Array.from({ length: service.cloudCount }, () => []);
    this.waitingOn = new Int32Array(service.cloudCount);
  }

  /** Whether there are any, and this is the last event at which they move for free. */
  get areDue(): boolean {
    return this.next < this.service.arrivedCount && this.service.isAboutToSettle;
  }

  isWaiting(user: number): boolean {
    return user >= this.next;
  }

  /** The cloud's masters, without those who wait. */
  sizeOf(cloud: number): number {
    return this.service.load(cloud) - this.waitingOn[cloud];
  }

  /** Her friends who came before her. */
  earlierFriends(user: number): number[] {
    return this.service.friends(user).filter((friend) => friend < user);
  }

  placeEach(place: (user: number) => void): void {
    const { service } = this;
    for (let user = this.next; user < service.arrivedCount; user++) this.enqueue(user, service.master(user));
    while (this.next < service.arrivedCount) {
      const user = this.next++;
      this.waitingOn[service.master(user)]--;
      place(user);
    }
    for (const queue of this.queues) queue.length = 0;
  }

  /** As `service.move`, but on a full cloud she changes places with somebody who waits there. */
  move(user: number, cloud: number): boolean {
    const { service } = this;
    const from = service.master(user);
    if (from === cloud || this.waitingOn[cloud] === 0 || service.room(cloud) > 0) return service.move(user, cloud);
    const queue = this.queues[cloud];
    while (!this.isWaiting(queue[queue.length - 1])) queue.pop();
    const other = queue[queue.length - 1];
    if (!swap(service, user, other)) return false;
    queue.pop();
    this.waitingOn[cloud]--;
    this.enqueue(other, from);
    return true;
  }

  private enqueue(user: number, cloud: number): void {
    this.queues[cloud].push(user);
    this.waitingOn[cloud]++;
  }
}

/** Returns false if it is refused. */
export function swap(service: Service, user: number, other: number): boolean {
  return service.moveTogether([
    [user, service.master(other)],
    [other, service.master(user)],
  ]);
}
