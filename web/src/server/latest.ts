/** Replies can arrive out of order. This lets through only the reply to the latest request. */
export class LatestOnly {
  private latestRequest = 0;

  /** Gives the reply, or `undefined` if another request was made while this one was on its way. */
  async wait<T>(pendingReply: Promise<T>): Promise<T | undefined> {
    this.latestRequest += 1;
    const thisRequest = this.latestRequest;
    const reply = await pendingReply;
    return thisRequest === this.latestRequest ? reply : undefined;
  }

  /** Drops every reply that is still on its way. */
  dropPending(): void {
    this.latestRequest += 1;
  }
}
