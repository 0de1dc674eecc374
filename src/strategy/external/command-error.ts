/** Its message is the whole reason for a failed run. */
export class CommandError extends Error {
  override readonly name = "CommandError";

  constructor(
    message: string,
    readonly lastOutput?: string,
  ) {
    super(message);
  }
}
