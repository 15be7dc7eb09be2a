import type { MarketData } from '@calfarm/market-data';
import type { Params, Value } from '../cells.ts';
import { isCellFailure } from '../errors.ts';
import type { Context, Study } from '../study/study.ts';

export type GroupContext = Context<MarketData | null>;

export function createContext<Data>(data: Data, seed: number): Context<Data> {
  const slots = new Map<string, { key: Value; value?: unknown; failure?: Error }>();
  return {
    data,
    seed,
    memo<T>(slot: string, key: Value, compute: () => T): T {
      if (slots.get(slot)?.key === key) {
        const { value, failure } = slots.get(slot) as { value: T; failure?: Error };
        if (failure) throw failure;
        return value;
      }
      // Dropped first, so that two large values are never alive together.
      slots.delete(slot);
      try {
        const value = compute();
        slots.set(slot, { key, value });
        return value;
      } catch (error) {
        if (isCellFailure(error)) slots.set(slot, { key, failure: error });
        throw error;
      }
    },
  };
}

export function withDefaults(study: Study, given: Params, context: GroupContext): Params {
  if (!study.defaults) return given;
  // It runs for every cell, and a backtest takes only microseconds.
  const defaults = study.defaults(given, context);
  const params: Params = {};
  for (const name in defaults) if (defaults[name] !== undefined) params[name] = defaults[name];
  return Object.assign(params, given);
}
