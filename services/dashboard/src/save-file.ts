import type { FarmClient } from '@calfarm/client';

/** A link streams to disk but cannot carry the token, so with one the file is fetched first. */
export async function saveFile(client: FarmClient, path: string, name: string): Promise<void> {
  const pieces: BlobPart[] = [];
  if (client.hasToken) for await (const piece of client.stream(path)) pieces.push(piece as BlobPart);
  const href = client.hasToken ? URL.createObjectURL(new Blob(pieces)) : client.url + path;
  Object.assign(document.createElement('a'), { href, download: name }).click();
  if (client.hasToken) setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
