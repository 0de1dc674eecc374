// What a dataset's files say of time. Users have the dataset's numbers.

interface Clock {
  /** Whether times are milliseconds since 1970, or else numbered steps. Absent where every cell was blank. */
  readonly dated?: boolean;
}

/** When each user or row starts and ends. −Infinity is the start of the history, and Infinity is never. */
export interface Spans extends Clock {
  readonly since: Float64Array;
  readonly until: Float64Array;
}

export interface FriendshipSpans extends Spans {
  /** Two users for each row. A pair may have several rows. */
  readonly pairs: Int32Array;
}

export interface TimedLog extends Clock {
  /** The reader and the owner of each row. */
  readonly pairs: Int32Array;
  readonly times: Float64Array;
  /** How many reads each row stands for. Absent where each is one. */
  readonly counts?: Float64Array;
}

/** Each is read, or refused, only when a history is wanted. Other commands take every row, whatever its times. */
export interface RecordedTimes {
  /** Whether a table has a column `since` or `until`. */
  readonly hasSpans?: boolean;
  /** Each user's joining month, counted from the year 0 or else numbered. −1 where it is blank. */
  readonly joined?: Int32Array;
  /** Without the columns that the table lacks. */
  users?(): Promise<Partial<Spans>>;
  friendships?(): Promise<FriendshipSpans>;
  /** Where the friendships come from a log. Undefined where it has no times. */
  log?(): Promise<TimedLog | undefined>;
  /** Where the reads come from another log than that. */
  reads?(): Promise<TimedLog | undefined>;
}
