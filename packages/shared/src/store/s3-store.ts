import {
  DeleteObjectCommand,
  GetObjectCommand,
  ListObjectVersionsCommand,
  paginateListObjectsV2,
  PutObjectCommand,
  S3Client,
  type S3ServiceException,
} from '@aws-sdk/client-s3';
import { mapBounded, type Store } from '@calfarm/engine';

const SILENCE_MS = 15_000;
const DELETIONS_AT_ONCE = 16;
// The wait for a pooled socket would count as a timeout of the connection. Callers bound what they ask at once.
const AGENT = { keepAlive: true, maxSockets: Infinity };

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
    requestHandler: {
      connectionTimeout: 5000,
      socketTimeout: SILENCE_MS,
      httpAgent: AGENT,
      httpsAgent: AGENT,
    },
  });
}

/** The server does not do that, or not for these keys. Trying again would not help. */
const isRefusal = (error: unknown): boolean =>
  [400, 403, 405, 501].includes((error as S3ServiceException).$metadata?.httpStatusCode ?? 0);

/** `prefix` ends with a slash. */
export function s3Store(Bucket: string, prefix: string): Store {
  const client = (sharedClient ??= connect());
  const keyOf = (folder: string, name = ''): string => `${prefix}${folder}/${name}`;

  // One at a time, since some servers lack DeleteObjects, and others refuse the checksum that the SDK gives it.
  const deleteAll = (objects: { Key?: string; VersionId?: string }[]): Promise<unknown> =>
    mapBounded(objects, DELETIONS_AT_ONCE, ({ Key, VersionId }) =>
      client.send(new DeleteObjectCommand({ Bucket, Key, VersionId })).catch((error: Error) => {
        // Google's answer when another process was first.
        if (error.name !== 'NoSuchKey') throw error;
      }),
    );

  /** In a versioned bucket nothing else frees room. */
  async function deleteVersions(Prefix: string): Promise<void> {
    for (let more = true; more;) {
      const page = await client.send(new ListObjectVersionsCommand({ Bucket, Prefix }));
      const versions = [...(page.Versions ?? []), ...(page.DeleteMarkers ?? [])].filter(
        ({ VersionId }) => VersionId,
      );
      await deleteAll(versions);
      more = versions.length > 0 && page.IsTruncated === true;
    }
  }

  return {
    keepsVersions: true,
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
      const Prefix = keyOf(folder);
      await deleteVersions(Prefix).catch((error: unknown) => {
        if (!isRefusal(error)) throw error;
      });
      for await (const { Contents = [] } of paginateListObjectsV2({ client }, { Bucket, Prefix }))
        await deleteAll(Contents);
    },
    async folders() {
      const found: string[] = [];
      for await (const page of paginateListObjectsV2({ client }, { Bucket, Prefix: prefix, Delimiter: '/' }))
        found.push(...(page.CommonPrefixes ?? []).map(({ Prefix = '' }) => Prefix.slice(prefix.length, -1)));
      return found;
    },
  };
}
