// A history as a stream. Decided: each user is placed once, at the end of the instant in which she joins, by her friends
// who came before her. Limits and scores go by the network at that instant. A cloud that refuses her counts as full.
import type { EventHandler, Service } from "cosplay-bench/strategy";
import { Newcomers, presentCapacity } from "../online/newcomers.js";
import { bestPart, type PartScore, partLimits } from "./stream.js";

export function followStream(service: Service, scoreNow: () => PartScore, loadLimit?: number): EventHandler {
  const { cloudCount } = service;
  const newcomers = new Newcomers(service);
  const friends = new Int32Array(cloudCount);
  const sizes = new Int32Array(cloudCount);
  const open = new Int32Array(cloudCount);

  function place(user: number, limits: Int32Array, score: PartScore): void {
    friends.fill(0);
    for (const friend of newcomers.earlierFriends(user)) friends[service.master(friend)]++;
    for (let cloud = 0; cloud < cloudCount; cloud++) sizes[cloud] = newcomers.sizeOf(cloud);
    sizes[service.master(user)]--;
    open.set(limits);
    for (;;) {
      const best = bestPart(friends, sizes, open, score);
      if (best < 0 || newcomers.move(user, best)) return;
      open[best] = 0;
    }
  }

  return () => {
    if (!newcomers.areDue) return;
    const capacity = presentCapacity(service);
    const limits = partLimits({ userCount: service.userCount, cloudCount, capacity }, loadLimit);
    const score = scoreNow();
    newcomers.placeEach((user) => place(user, limits, score));
  };
}
