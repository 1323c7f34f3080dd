// The starts of the server, one after another, and the requests that must outlast them.

export class Starts {
  private latest: Promise<void> | undefined;

  get hasBegun(): boolean {
    return this.latest !== undefined;
  }

  /** Runs `start` once the starts before it have ended. */
  add(start: () => Promise<void>): Promise<void> {
    return (this.latest = Promise.resolve(this.latest).then(start));
  }

  /** Sends once no start is under way, and again if a restart takes the server from under it. */
  async outlast<Answer>(send: () => Promise<Answer>): Promise<Answer> {
    for (;;) {
      const awaited = this.latest;
      await awaited;
      try {
        if (awaited === this.latest) {
          return await send();
        }
      } catch (error) {
        if (awaited === this.latest) {
          throw error;
        }
      }
    }
  }
}
