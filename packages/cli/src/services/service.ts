import type { StudyDescription } from '@calfarm/core';
import { createLogger, createRegistry, type Farm, FarmThreads, joinFarm, type Logger } from '@calfarm/shared';
import {
  type CompiledStudy,
  compileStudies,
  describeStudies,
  processEntry,
  sentProcessEntry,
  startThreads,
} from '@calfarm/study-loader';
import type { Registry } from 'prom-client';
import { EXIT, reportFailure } from '../exit-codes.ts';
import { limitsFrom } from '../options.ts';
import type { ServiceFlags } from './service-options.ts';

/** What the API and the worker of one process share, and how that process ends. */
export class Service {
  readonly registry: Registry = createRegistry();
  readonly #drains: (() => Promise<void>)[] = [];
  /** Runs last, however the process ends. */
  finally: () => Promise<void> = () => Promise.resolve();

  private constructor(
    private readonly flags: ServiceFlags,
    private readonly own: CompiledStudy[],
    private readonly studies: readonly StudyDescription[],
    readonly logger: Logger,
  ) {}

  /** Runs `start`, and then serves until a signal. SIGTERM drains; Ctrl-C stops at once, which loses nothing either. */
  static async run(
    name: string,
    flags: ServiceFlags,
    start: (service: Service) => Promise<void>,
  ): Promise<void> {
    const own = await compileStudies(flags.study);
    const service = new Service(flags, own, await describeStudies(own), createLogger(name, flags.logLevel));
    process.once('SIGINT', () => void service.#exit(EXIT.interrupted));
    process.once('SIGTERM', () => void service.#drainAndExit());
    try {
      await start(service);
    } catch (error) {
      await service.#exit(reportFailure(error));
    }
  }

  /** The threads start first, and are ready by the time that the farm is joined. */
  async join(
    redisUrl: string,
    commandTimeoutMs: number,
    size: { threads: number; warmThreads?: number },
  ): Promise<{ farm: Farm; runners: FarmThreads }> {
    const { flags, logger, registry, studies } = this;
    const { store, keyPrefix, allowCode } = flags;
    const limits = limitsFrom(flags);
    const builtIn = startThreads({ ...size, isShared: true }, limits);
    const farm = await joinFarm({ redisUrl, store, keyPrefix, commandTimeoutMs, logger, registry });
    const own = new Map(this.own.map((compiled) => [compiled.fingerprint, processEntry([compiled])]));
    const sentEntry = allowCode ? sentProcessEntry : null;
    return { farm, runners: new FarmThreads(farm, { builtIn, studies, own, sentEntry, limits }) };
  }

  onDrain(drain: () => Promise<void>): void {
    this.#drains.push(drain);
  }

  async #drainAndExit(): Promise<void> {
    this.logger.info('draining');
    await Promise.allSettled(this.#drains.map((drain) => drain()));
    await this.#exit(EXIT.done);
  }

  // Clients that wait for a dead Redis would keep the process alive for ever.
  async #exit(code: number): Promise<void> {
    await this.finally();
    process.exit(code);
  }
}
