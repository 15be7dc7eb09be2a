// The flags of `api`, `worker` and `serve`.
import type { Binding } from '@calfarm/api';
import { type Limits, parseTyped } from '@calfarm/core';
import {
  type ApiSettings,
  DEFAULT_API_SETTINGS,
  DEFAULT_KEY_PREFIX,
  DEFAULT_WORKER_SETTINGS,
  LOG_LEVELS,
  type LogLevel,
  type WorkerSettings,
} from '@calfarm/shared';
import { type Command, InvalidArgumentError, Option } from 'commander';
import * as z from 'zod';
import { positiveNumber, setting, studyOption, threadsOption, tokenOption, wholeNumber } from '../options.ts';

export interface ServiceFlags extends Partial<Limits> {
  store?: string;
  keyPrefix: string;
  logLevel: LogLevel;
  study: string[];
  allowCode: boolean;
}

export type ApiFlags = ServiceFlags & ApiSettings & Binding;
export type WorkerFlags = ServiceFlags & WorkerSettings & { threads: number };

export const port = wholeNumber(0, 65_535);

// A timer of more than 2³¹ ms fires at once.
const MAX_TIMER_SECONDS = 2_000_000;

function timerSeconds(text: string): number {
  if (positiveNumber(text) <= MAX_TIMER_SECONDS) return Number(text);
  throw new InvalidArgumentError(`It must be at most ${MAX_TIMER_SECONDS}.`);
}

export const redisOption = (): Option =>
  new Option('--redis <url>', 'redis://, rediss:// or redis+sentinel://').env('CALFARM_REDIS_URL');

// Commander would take any value of a switch's variable, even "false", to turn it on.
function switchOption(flag: string, description: string): Option {
  const variable = setting(flag, '').envVar as string;
  return new Option(flag, `${description} (env: ${variable})`).default(
    parseTyped(z.boolean(), process.env[variable] || false, variable),
  );
}

export function addServiceOptions(command: Command): void {
  command
    .addOption(
      setting(
        '--store <place>',
        'a shared folder or s3://bucket/prefix, for data and results (default: Redis; for serve, its state folder)',
      ),
    )
    .addOption(studyOption())
    .addOption(switchOption('--allow-code', 'run the studies that clients send; this is no sandbox'))
    .addOption(setting('--key-prefix <name>', 'lets several farms share a Redis').default(DEFAULT_KEY_PREFIX))
    .addOption(
      setting('--log-level <level>', 'the least that is logged').choices(LOG_LEVELS).default('info'),
    );
}

export function addApiOptions(command: Command): void {
  const { maxUploadBytes, maxActiveSweeps } = DEFAULT_API_SETTINGS;
  const limit = (flags: string, description: string, value: number): Option =>
    setting(flags, description).argParser(wholeNumber(1)).default(value).helpGroup('Limits:');
  command
    .addOption(setting('--port <port>', 'of the API and dashboard').argParser(port).default(8080))
    .addOption(
      setting('--host <address>', 'to listen on; any but loopback needs a token').default('127.0.0.1'),
    )
    .addOption(tokenOption('of an admin'))
    .addOption(setting('--tokens <file>', 'named tokens with roles, as "calfarm token" writes them'))
    .addOption(switchOption('--allow-anonymous', 'serve any address without a token'))
    .addOption(
      setting(
        '--retention-days <days>',
        'delete finished sweeps and unused datasets after this (default: never)',
      ).argParser(positiveNumber),
    )
    .addOption(limit('--max-upload-bytes <number>', 'size of an upload', maxUploadBytes))
    .addOption(limit('--max-active-sweeps <number>', 'sweeps queued or running', maxActiveSweeps));
}

export function addWorkerOptions(command: Command): void {
  const { lockSeconds, drainSeconds, jobSeconds } = DEFAULT_WORKER_SETTINGS;
  const seconds = (flags: string, description: string, value: number): Option =>
    setting(flags, description).argParser(timerSeconds).default(value);
  command
    .addOption(threadsOption())
    .addOption(
      seconds(
        '--job-seconds <seconds>',
        'that a job should take at most, which a crash may lose',
        jobSeconds,
      ),
    )
    .addOption(
      seconds('--lock-seconds <seconds>', 'of silence before another worker takes a chunk', lockSeconds),
    )
    .addOption(seconds('--drain-seconds <seconds>', 'that running chunks get after SIGTERM', drainSeconds));
}
