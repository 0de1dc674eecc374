// Bills tracks side by side. This is the one place where a replay's bill is made, for a run and for a check alike.
import type { StrategySummary } from "../store/record.js";
import { ratio, type TimelineMonth } from "./result.js";
import type { Stage } from "./stage.js";
import type { Track } from "./track.js";

export interface Director<Strategy extends StrategySummary> {
  /** Gets the answers of the periodic tracks whose lists have none for this opening. */
  answer(tracks: readonly Track<Strategy>[]): Promise<void>;
  /** After each opening. False ends the play. */
  goesOn?(): Promise<boolean>;
}

export interface Played {
  readonly months: TimelineMonth[];
  /** The periods, counted from 1, at whose opening no placement of the users met the requirement. */
  readonly unplaced: number[];
}

/** Returns whether some placement meets the requirement. */
async function open<Strategy extends StrategySummary>(
  stage: Stage,
  yardstick: Track<Strategy>,
  tracks: readonly Track<Strategy>[],
  director: Director<Strategy>,
): Promise<boolean> {
  const { network } = stage.replay;
  const isPlaceable = stage.isPlaceable([yardstick, ...tracks].map(({ ledger }) => ledger));
  for (const track of tracks) if (track.entrant.online) track.openOnline(isPlaceable);
  const periodic = tracks.filter(({ entrant }) => !entrant.online);
  // Slaves that today's placement lists are left as they are.
  const unmoved = [...(yardstick.ledger.rules.today?.held ? [] : [yardstick]), ...(isPlaceable ? [] : periodic)];
  for (const track of unmoved) if (track.ledger.rules.choosesSlaves && network.userCount > 0) track.renewSlaves();
  if (!isPlaceable) return false;

  const unlisted = periodic.filter(({ nextEvent }) => nextEvent === Infinity);
  for (const track of periodic) if (track.nextEvent < Infinity) track.takeListedAnswer();
  await director.answer(unlisted);
  yardstick.judgeOpening(false);
  for (const track of tracks) track.judgeOpening(stage.scenario.settings.fair === true);
  return true;
}

function playPeriod({ replay }: Stage, yardstick: Track, tracks: readonly Track[]): void {
  const ledgers = [yardstick, ...tracks].map(({ ledger }) => ledger);
  const online = tracks.filter(({ entrant }) => entrant.online);
  let due = 0;
  while (replay.advance(ledgers)) {
    if (replay.index < due) continue;
    due = Infinity;
    for (const track of online) {
      if (track.nextEvent <= replay.index) track.performMoves();
      due = Math.min(due, track.nextEvent);
    }
  }
}

/** The yardstick makes no move, and savings are measured from it. */
export async function play<Strategy extends StrategySummary>(
  stage: Stage,
  yardstick: Track<Strategy>,
  tracks: readonly Track<Strategy>[],
  director: Director<Strategy>,
): Promise<Played> {
  const played: Played = { months: [], unplaced: [] };
  const { network } = stage.replay;
  const running = (): Track<Strategy>[] => tracks.filter(({ isRunning }) => isRunning);
  for (let month = 1; month <= stage.periodCount; month++) {
    stage.openPeriod();
    const { userCount: before, arrivedCount: arrivedBefore } = network;
    if (!(await open(stage, yardstick, running(), director)) && before > 0) played.unplaced.push(month);
    if ((await director.goesOn?.()) === false) return played;

    playPeriod(stage, yardstick, running());
    const standard = yardstick.closeMonth();
    for (const track of running()) track.closeMonth(standard);
    const growth = ratio(network.arrivedCount - arrivedBefore, before);
    played.months.push({ month, users: network.userCount, edges: network.edgeCount, growth });
  }
  for (const track of tracks) track.requireListUsedUp();
  return played;
}
