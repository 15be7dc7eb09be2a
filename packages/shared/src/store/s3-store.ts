import {
  DeleteObjectsCommand,
  GetObjectCommand,
  paginateListObjectsV2,
  PutObjectCommand,
  S3Client,
} from '@aws-sdk/client-s3';
import type { Store } from '@calfarm/engine';

const SILENCE_MS = 15_000;

let sharedClient: S3Client | undefined;

function connect(): S3Client {
  const { AWS_ENDPOINT_URL, AWS_ENDPOINT_URL_S3, AWS_REGION, AWS_DEFAULT_REGION, AWS_PROFILE } = process.env;
  const isOwnServer = Boolean(AWS_ENDPOINT_URL_S3 || AWS_ENDPOINT_URL);
  // Its advice on Node's version would break the log's lines of JSON.
  process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED ??= 'true';
  return new S3Client({
    region: AWS_REGION || AWS_DEFAULT_REGION || (isOwnServer && !AWS_PROFILE ? 'us-east-1' : undefined),
    // Such a server seldom has a host name for each bucket.
    forcePathStyle: isOwnServer,
    followRegionRedirects: true,
    maxAttempts: 2,
    // Blobs carry a checksum of their own.
    requestChecksumCalculation: 'WHEN_REQUIRED',
    responseChecksumValidation: 'WHEN_REQUIRED',
    requestHandler: { connectionTimeout: 5000, socketTimeout: SILENCE_MS },
  });
}

/** `prefix` ends with a slash. */
export function s3Store(Bucket: string, prefix: string): Store {
  const client = (sharedClient ??= connect());
  const keyOf = (folder: string, name = ''): string => `${prefix}${folder}/${name}`;
  return {
    prepare: () => Promise.resolve(),
    async write(folder, name, pieces) {
      await client.send(
        new PutObjectCommand({ Bucket, Key: keyOf(folder, name), Body: Buffer.concat(pieces) }),
      );
    },
    async read(folder, name, part) {
      const Range = part && `bytes=${part.start}-${part.start + part.length - 1}`;
      try {
        const { Body } = await client.send(new GetObjectCommand({ Bucket, Key: keyOf(folder, name), Range }));
        return (await Body?.transformToByteArray()) ?? null;
      } catch (error) {
        if ((error as Error).name === 'NoSuchKey') return null;
        if ((error as Error).name === 'InvalidRange') return new Uint8Array(0);
        throw error;
      }
    },
    async remove(folder) {
      for await (const { Contents = [] } of paginateListObjectsV2(
        { client },
        { Bucket, Prefix: keyOf(folder) },
      )) {
        if (Contents.length === 0) continue;
        const Delete = { Objects: Contents.map(({ Key }) => ({ Key })), Quiet: true };
        const { Errors = [] } = await client.send(new DeleteObjectsCommand({ Bucket, Delete }));
        if (Errors.length > 0) throw new Error(Errors[0].Message);
      }
    },
    async folders() {
      const found: string[] = [];
      for await (const page of paginateListObjectsV2({ client }, { Bucket, Prefix: prefix, Delimiter: '/' }))
        found.push(...(page.CommonPrefixes ?? []).map(({ Prefix = '' }) => Prefix.slice(prefix.length, -1)));
      return found;
    },
  };
}
