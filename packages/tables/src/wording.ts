// Nothing here uses Intl, whose first use would slow every command.

export function groupThousands(text: string): string {
  return text.replace(/(?<=^-?)\d{4,}/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));
}

/** "a, b and c", or "a, b or c". */
export function formatList(items: readonly string[], word: 'and' | 'or' = 'and'): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${word} ${items.at(-1)}`;
}

export function count(amount: number, noun: string, plural = `${noun}s`): string {
  return `${groupThousands(String(amount))} ${amount === 1 ? noun : plural}`;
}

/** A file's own text inside a message: short, and without control characters. */
export function quoted(text: string | number): string {
  const whole = String(text);
  return JSON.stringify(whole.length > 40 ? `${whole.slice(0, 40)}…` : whole);
}

/** The first few items, and how many more there are. */
export function listed(items: readonly string[], most = 8): string {
  const shown = items.length > most ? [...items.slice(0, most), `${items.length - most} more`] : items;
  return formatList(shown);
}
