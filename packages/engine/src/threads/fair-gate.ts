interface Party {
  /** When each piece of its work that is inside came in. */
  inside: Set<{ at: number }>;
  /** When it was last let in, counted in entries. */
  enteredAt: number;
  waiting: Set<(place: { at: number }) => void>;
}

/**
 * Lets so much work run at once. The next place goes to the party with the least inside, and among equals to the
 * one that has waited longest, however much each has waiting.
 *
 * Work may take very long, and ending it would waste it. So a party that has less than an even share does not wait
 * for others' work that is older than `patienceMs`: it runs beside that, in one of as many places again.
 */
export class FairGate {
  readonly #parties = new Map<string, Party>();
  #entries = 0;
  #inside = 0;
  #timer?: NodeJS.Timeout;
  isClosed = false;

  constructor(
    private readonly places: number,
    private readonly patienceMs = Infinity,
  ) {}

  get inside(): number {
    return this.#inside;
  }

  /** The signal ends the waiting, not the work. */
  async run<T>(name: string, work: () => Promise<T>, signal?: AbortSignal): Promise<T> {
    signal?.throwIfAborted();
    const party = this.#parties.get(name) ?? { inside: new Set(), enteredAt: 0, waiting: new Set() };
    this.#parties.set(name, party);
    const place = await new Promise<{ at: number }>((resolve, reject) => {
      const leave = (): void => {
        party.waiting.delete(enter);
        reject(signal?.reason as Error);
      };
      const enter = (given: { at: number }): void => {
        signal?.removeEventListener('abort', leave);
        resolve(given);
      };
      signal?.addEventListener('abort', leave, { once: true });
      party.waiting.add(enter);
      this.#admit();
    });
    try {
      this.throwIfClosed();
      return await work();
    } finally {
      party.inside.delete(place);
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
    for (const [name, { inside, waiting }] of this.#parties)
      if (inside.size + waiting.size === 0) this.#parties.delete(name);
    for (;;) {
      const [party] = [...this.#parties.values()]
        .filter(({ waiting }) => waiting.size > 0)
        .sort((a, b) => a.inside.size - b.inside.size || a.enteredAt - b.enteredAt);
      if (!party) return;
      if (this.#inside >= this.places && !this.#mayRunBeside(party)) return this.#lookAgain();
      const [enter] = party.waiting;
      const place = { at: performance.now() };
      party.waiting.delete(enter);
      party.inside.add(place);
      party.enteredAt = ++this.#entries;
      this.#inside++;
      enter(place);
    }
  }

  #mayRunBeside(party: Party): boolean {
    if (this.#inside >= 2 * this.places || party.inside.size >= this.places / this.#parties.size)
      return false;
    const others = [...this.#parties.values()].flatMap((other) => (other === party ? [] : [...other.inside]));
    const overdue = others.filter(({ at }) => performance.now() - at > this.patienceMs);
    return this.#inside - overdue.length < this.places;
  }

  #lookAgain(): void {
    if (this.patienceMs === Infinity || this.#timer) return;
    this.#timer = setTimeout(() => {
      this.#timer = undefined;
      this.#admit();
    }, this.patienceMs / 4).unref();
  }
}
