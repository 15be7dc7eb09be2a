/** Whether more than `most` bytes are among `characters`. It bounds a file before any of it is parsed. */
export function holdsMoreThan(most: number, characters: string, bytes: Uint8Array): boolean {
  if (bytes.length <= most) return false;
  const isCounted = new Uint8Array(256);
  for (const character of characters) isCounted[character.charCodeAt(0)] = 1;
  let found = 0;
  for (let i = 0; i < bytes.length && found <= most; i++) found += isCounted[bytes[i]];
  return found > most;
}
