/** A path with those of the query's entries that have a value. */
export function withQuery(path: string, query: Record<string, string | number | null | undefined>): string {
  const entries = Object.entries(query).filter(([, value]) => value !== undefined && value !== null);
  const text = new URLSearchParams(entries as string[][]).toString();
  return text ? `${path}?${text}` : path;
}
