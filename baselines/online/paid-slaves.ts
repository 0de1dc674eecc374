import type { EventHandler, Service } from "cosplay-bench/strategy";

/**
 * For a strategy that decides only masters. Where slaves are chosen, it gets those that a periodic strategy would: at
 * each opening the ones that the last period's reads pay for, and none that a move has left behind.
 */
export function withPaidSlaves(service: Service, follow: (service: Service) => EventHandler): EventHandler {
  if (!service.choosesSlaves) return follow(service);
  /** Where each user who has moved was last settled. */
  const origins = new Map<number, number>();
  const note = (user: number): unknown => origins.has(user) || origins.set(user, service.master(user));
  const noting: Pick<Service, "move" | "moveTogether"> = {
    move(user, cloud) {
      note(user);
      return service.move(user, cloud);
    },
    moveTogether(moves) {
      const listed = [...moves];
      for (const [user] of listed) note(user);
      return service.moveTogether(listed);
    },
  };
  const hear = follow(Object.assign(Object.create(service), noting));

  return (event) => {
    hear(event);
    if (origins.size > 0 && service.isAboutToSettle) {
      for (const [user, cloud] of origins) service.drop(user, cloud);
      origins.clear();
    }
    if (event.kind !== "period") return;
    const present = service.present();
    // Not `start`, which has been repaired wherever the requirement is missed.
    present?.adopt(present.problem.existing.masters);
  };
}
