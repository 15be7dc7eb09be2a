// The early exercise premium on a binomial tree, for the options that american-kernel.ts cannot price.
import { type Kernel, kernelFactory } from '../methods/wasm/kernel.ts';
import type { CashDividend } from './dividends.ts';
import bytes from './tree.wasm';

/** A put with a strike of 1. The rate and the dividend yield are continuously compounded. */
export interface UnitPut {
  spot: number;
  rate: number;
  dividend: number;
  maturity: number;
}

/** An option with a strike of 1. Its `spot` is without the cash dividends, which an exercise earns or owes on top. */
interface UnitOption extends UnitPut {
  isCall?: boolean;
  cash?: CashDividend[];
}

type Exports = Record<'stepBack', (...args: number[]) => void>;
type Tree = Record<'prices' | 'european' | 'american', Float64Array> & Exports;

const createKernel = kernelFactory<Exports>(bytes);
let kernel: Kernel<Exports> | undefined;
let widest: Tree | undefined;

// Reading one chain of quotes takes tens of thousands of trees, so they share their memory.
function treeOf(steps: number): Tree {
  const room = steps + 2;
  if (widest && widest.prices.length >= room) return widest;
  kernel ??= createKernel();
  return (widest = {
    ...kernel.exports,
    ...kernel.allocate({ prices: room, european: room, american: room }),
  });
}

/** The American less the European value on one binomial tree, so that most of the tree's error cancels. */
function treePremium(
  { spot, rate, dividend, maturity, isCall, cash = [] }: UnitOption,
  volatility: number,
  steps: number,
): number {
  const sign = isCall ? 1 : -1;
  const step = maturity / steps;
  const move = volatility * Math.sqrt(step);
  // Even chances around the forward stay valid at any volatility.
  const down = Math.exp((rate - dividend) * step - move) / Math.cosh(move);
  const back = 1 / down;
  const half = Math.exp(-rate * step) / 2;
  const logLowest = Math.log(spot) + steps * Math.log(down);
  const { prices, european, american, stepBack } = treeOf(steps);
  for (let i = 0; i <= steps; i++) {
    prices[i] = Math.exp(logLowest + 2 * i * move);
    american[i] = european[i] = Math.max(sign * (prices[i] - 1), 0);
  }
  function strikeAt(now: number, since: number): number {
    let left = 1;
    for (const { time, amount } of cash) if (time > since) left -= amount * Math.exp(rate * (now - time));
    return left;
  }
  for (let level = steps; level > 0; level--) {
    const now = (level - 1) * step;
    // The eve of a dividend falls between two levels. Exercise is allowed at the earlier, and in part at the later.
    for (const { time } of cash) {
      const share = (time - now) / step;
      if (!(isCall && share > 0 && share < 1 + 1e-9)) continue;
      const owed = strikeAt(now + step, now);
      for (let i = 0; i <= level; i++) american[i] += share * Math.max(prices[i] - owed - american[i], 0);
    }
    const strike = strikeAt(now, now);
    stepBack(prices.byteOffset, european.byteOffset, american.byteOffset, level, back, half, sign, strike);
  }
  return american[0] - european[0];
}

/** The early exercise premium, whatever the shape of the region of exercise. Odd and even trees err in turn. */
export function latticePremium(option: UnitOption, volatility: number, steps = 300): number {
  return (treePremium(option, volatility, steps) + treePremium(option, volatility, steps + 1)) / 2;
}
