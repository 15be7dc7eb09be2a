// Several files in one body: a line of JSON that lists them, and then their bytes end to end.
import { messageOf, parseField, parseJson, sha256 } from '@calfarm/core';
import type { Upload } from '@calfarm/shared';
import type { Request } from 'express';
import * as z from 'zod';
import { fileName } from '@calfarm/wire';
import { HttpError } from './problems.ts';
import { joinBody, readBody } from './read-body.ts';

// A batch is one blob, which is read whole for any of its files.
const MOST = { bytes: 8 * 2 ** 20, files: 1000, listBytes: 2 ** 20 };
const LINE_FEED = 10;
const FIRST_LINE = 'A batch starts with a line of JSON that lists its files';

const listing = z
  .array(z.strictObject({ name: fileName.optional(), bytes: z.int().min(0) }), 'must be a list')
  .min(1, 'must list a file');

function parseListing(line: Uint8Array): z.infer<typeof listing> {
  let listed: unknown;
  try {
    listed = parseJson(line);
  } catch (error) {
    throw new HttpError(400, `${FIRST_LINE}: ${messageOf(error)}`);
  }
  if (Array.isArray(listed) && listed.length > MOST.files)
    throw new HttpError(413, `A batch has at most ${MOST.files} files.`);
  return parseField(listing, listed, 'files');
}

export async function readBatch(request: Request, maxBytes: number): Promise<Upload[]> {
  const body = await joinBody(await readBody(request, 'batch', Math.min(maxBytes, MOST.bytes)));
  let end = body.subarray(0, MOST.listBytes).indexOf(LINE_FEED) + 1;
  if (end === 0) throw new HttpError(400, `${FIRST_LINE}, and a line feed after it.`);
  const files = parseListing(body.subarray(0, end));
  const listed = files.reduce((total, { bytes }) => total + bytes, 0);
  if (end + listed !== body.length)
    throw new HttpError(
      400,
      `The batch lists ${listed} bytes, and ${body.length - end} follow its first line.`,
    );
  return files.map(({ name, bytes }) => {
    const contents = body.subarray(end, (end += bytes));
    return { id: sha256(contents), name: name || null, bytes, pieces: [contents] };
  });
}
