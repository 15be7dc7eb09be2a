import { randomBytes } from 'node:crypto';
import { CreateBucketCommand, S3Client } from '@aws-sdk/client-s3';
import { freePort, until } from './scope.ts';
import { prepareServer } from './server.ts';

/**
 * A real MinIO with one bucket. `url` is for `--store`, and `env` aims the AWS client at this server alone.
 * `stop` kills it, and `start` brings it back on its files.
 */
export async function startS3(scope) {
  const port = await freePort();
  const bucket = 'bucket';
  const prefix = 'prefix';
  const region = 'us-east-1';
  const endpoint = `http://127.0.0.1:${port}`;
  const credentials = { accessKeyId: 'calfarm-test', secretAccessKey: randomBytes(16).toString('hex') };
  const server = await prepareServer(scope, 'minio', {
    port,
    args: ({ host, folder }) => [
      'server',
      '--quiet',
      '--address',
      `${host}:${port}`,
      '--certs-dir',
      `${folder}/.certs`,
      folder,
    ],
    env: {
      MINIO_ROOT_USER: credentials.accessKeyId,
      MINIO_ROOT_PASSWORD: credentials.secretAccessKey,
      MINIO_UPDATE: 'off',
      MINIO_BROWSER: 'off',
    },
  });
  const client = new S3Client({
    endpoint,
    region,
    credentials,
    forcePathStyle: true,
    defaultsMode: 'standard',
  });
  scope.defer(() => client.destroy());
  const start = async () => {
    await server.start();
    await until(async () => (await fetch(`${endpoint}/minio/health/cluster`)).ok);
  };
  await start();
  await client.send(new CreateBucketCommand({ Bucket: bucket }));
  return {
    url: `s3://${bucket}/${prefix}`,
    env: {
      AWS_ACCESS_KEY_ID: credentials.accessKeyId,
      AWS_SECRET_ACCESS_KEY: credentials.secretAccessKey,
      AWS_ENDPOINT_URL: endpoint,
      AWS_REGION: region,
      AWS_EC2_METADATA_DISABLED: 'true',
    },
    client,
    start,
    stop: server.kill,
    freeze: () => server.signal('SIGSTOP'),
  };
}
