interface Party {
  inside: number;
  /** When it was last let in, counted in entries. */
  enteredAt: number;
  waiting: Set<() => void>;
}

/**
 * Lets so much work run at once. The next place goes to the party with the least inside, and among equals to the
 * one that has waited longest, however much each has waiting.
 */
export class FairGate {
  readonly #parties = new Map<string, Party>();
  #entries = 0;
  #inside = 0;
  isClosed = false;

  constructor(private readonly places: number) {}

  get inside(): number {
    return this.#inside;
  }

  /** The signal ends the waiting, not the work. */
  async run<T>(name: string, work: () => Promise<T>, signal?: AbortSignal): Promise<T> {
    signal?.throwIfAborted();
    const party = this.#parties.get(name) ?? { inside: 0, enteredAt: 0, waiting: new Set() };
    this.#parties.set(name, party);
    await new Promise<void>((resolve, reject) => {
      const leave = (): void => {
        party.waiting.delete(enter);
        reject(signal?.reason as Error);
      };
      const enter = (): void => {
        signal?.removeEventListener('abort', leave);
        resolve();
      };
      signal?.addEventListener('abort', leave, { once: true });
      party.waiting.add(enter);
      this.#admit();
    });
    try {
      this.throwIfClosed();
      return await work();
    } finally {
      party.inside--;
      this.#inside--;
      this.#admit();
    }
  }

  /** Work that is still waiting is rejected when its turn comes. */
  close(): void {
    this.isClosed = true;
  }

  throwIfClosed(): void {
    if (this.isClosed) throw new Error('The threads have been ended.');
  }

  #admit(): void {
    if (this.#inside === this.places) return;
    const [party] = [...this.#parties.values()]
      .filter(({ waiting }) => waiting.size > 0)
      .sort((a, b) => a.inside - b.inside || a.enteredAt - b.enteredAt);
    if (!party) return;
    const [enter] = party.waiting;
    party.waiting.delete(enter);
    party.inside++;
    party.enteredAt = ++this.#entries;
    this.#inside++;
    enter();
  }
}
