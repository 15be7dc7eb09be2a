/** The bytes that are left of a page. */
export class Room {
  constructor(
    private bytes: number,
    private readonly whole?: Room,
  ) {}

  /** A part of what is left. What it does not use stays free. */
  share(fraction: number): Room {
    return new Room(fraction * this.bytes, this);
  }

  /** Counts the text in, if it fits. */
  take(text: string): boolean {
    const bytes = Buffer.byteLength(text);
    if (bytes > this.bytes || this.whole?.take(text) === false) return false;
    this.bytes -= bytes;
    return true;
  }
}
