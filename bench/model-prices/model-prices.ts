import {
  CompiledModel,
  type FlatMarket,
  flatCarry,
  parseModel,
  pricedModel,
  type Values,
} from '@calfarm/models';
import {
  blackScholesPrice,
  HestonCalibration,
  impliedSmiles,
  type Terms,
  unitOption,
} from '@calfarm/numerics';
import { fastestWithin, formatSeconds, type Ratio, runPeer } from '../comparison.ts';
import { compareCalibration, marketToFit, START } from '../heston-pricing/heston-pricing.ts';
import { smileOf } from '../heston-pricing/markets.ts';

const DECLARED_HESTON = {
  equations: 'dS = sqrt(v)*S*dW1\ndv = kappa*(theta - v)*dt + xi*sqrt(v)*dW2\ndW1*dW2 = rho*dt',
  parameters: { v0: [0.001, 1], kappa: [0.01, 50], theta: [0.001, 1], xi: [0.01, 5], rho: [-0.99, 0.99] },
} satisfies ConstructorParameters<typeof CompiledModel>[0];

const SPOT = 100;

// Both sides must come this near, as a share of the spot, to our price at a much tighter tolerance.
const TOLERANCE = 1e-4;
const EXACT = 3e-6;

interface Job {
  what: string;
  goal: number;
  model: CompiledModel;
  values: Values;
  market: FlatMarket;
  contracts: { terms: Terms; strikes: number[] }[];
  /** The prices of all contracts, end to end. */
  work(): number[];
}

function compare({ what, goal, model, values, market, contracts, work }: Job): Ratio {
  const options = contracts.flatMap(({ terms, strikes }) =>
    model
      .price(values, { ...market, ...terms, tolerance: EXACT }, strikes)
      .map(({ price }, i) => ({ ...terms, strike: strikes[i], price })),
  );
  const error = Math.max(...work().map((price, i) => Math.abs(price - options[i].price)));
  if (!(error <= TOLERANCE * SPOT)) throw new Error(`${what}: a price is ${error} off.`);
  const seconds = fastestWithin(0.5, work);
  const task = { values, market, options, tolerance: TOLERANCE * SPOT };
  const peer = runPeer<{ engine: string; seconds: number; error: number }>(
    'model-prices/finite_differences.py',
    task,
  );
  const [ours, theirs] = [error, peer.error].map((each) => (each / SPOT).toExponential(0));
  return {
    what,
    against: `QuantLib (${peer.engine})`,
    ratio: peer.seconds / seconds,
    goal: { atLeast: goal },
    detail: `${formatSeconds(seconds)} against ${formatSeconds(peer.seconds)}; largest errors ${ours} and ${theirs} of spot`,
  };
}

function underHeston(what: string, terms: Terms): Ratio[] {
  const model = new CompiledModel(DECLARED_HESTON);
  const values = { v0: 0.05, kappa: 2, theta: 0.06, xi: 0.5, rho: -0.6 };
  const market = { spot: SPOT, rate: 0.04, dividend: 0.01 };
  const strikes = Array.from({ length: 20 }, (_, i) => 82 + 2 * i);
  const work = (): number[] =>
    model.price(values, { ...market, ...terms }, strikes).map(({ price }) => price);
  return [compare({ what, goal: 10, model, values, market, contracts: [{ terms, strikes }], work })];
}

export const hestonBarriers = (): Ratio[] =>
  underHeston('20 down-and-out calls under a declared Heston', { type: 'call', maturity: 1, knockOut: 80 });

export const hestonAmericans = (): Ratio[] =>
  underHeston('20 American puts under a declared Heston', { type: 'put', maturity: 1, exercise: 'american' });

/** As a fit prices them: all in one forward solve. */
export function sabrSurface(): Ratio[] {
  const text = {
    equations: 'dF = a*F^beta*dW1\nda = nu*a*dW2\ndW1*dW2 = rho*dt',
    parameters: { a0: [0.01, 10], beta: [0, 1], nu: [0, 3], rho: [-0.99, 0.99] },
  };
  const values = { a0: 1.5, beta: 0.6, nu: 0.7, rho: -0.4 };
  const contracts = [30, 91, 182, 365, 730].map((days) => ({
    terms: { type: 'put' as const, maturity: days / 365 },
    strikes: Array.from({ length: 20 }, (_, i) => SPOT * Math.exp(0.04 * (i - 11) * Math.sqrt(days / 365))),
  }));
  const strips = contracts.map(({ terms, strikes }) => ({
    ...terms,
    logStrikes: strikes.map((strike) => Math.log(strike / SPOT)),
  }));
  const options = strips.flatMap(({ maturity, logStrikes }) =>
    logStrikes.map((k) => ({ ...unitOption(maturity, k), type: 'put' as const })),
  );
  const priced = pricedModel(parseModel('sabr', text));
  const work = (): number[] =>
    Array.from(
      impliedSmiles(priced.dynamicsOf(values, SPOT), flatCarry(SPOT), strips),
      (vol, i) => SPOT * blackScholesPrice(options[i], vol),
    );
  const market = { spot: SPOT, rate: 0 };
  return [
    compare({
      what: 'SABR on a surface of 100 quotes',
      goal: 20,
      model: new CompiledModel('sabr'),
      values,
      market,
      contracts,
      work,
    }),
  ];
}

export async function declaredCalibration(): Promise<Ratio[]> {
  const market = await marketToFit('heston');
  const smiles = market.expiries.map(smileOf);
  const declared = pricedModel(parseModel('declared', DECLARED_HESTON)).calibration(
    smiles,
    flatCarry(market.spot),
  );
  const builtIn = new HestonCalibration(smiles);
  const [ours, own] = [() => declared.fit({ ...START }), () => builtIn.fit(START)].map((fit) =>
    fastestWithin(2, fit),
  );
  return [
    compareCalibration('A declared Heston', market, declared, { ...START }, 10),
    {
      what: "A declared Heston's calibration, as a multiple of the built-in one's time",
      against: 'the built-in Heston',
      ratio: ours / own,
      goal: { atMost: 3 },
      detail: `${formatSeconds(ours)} against ${formatSeconds(own)}, from the same start`,
    },
  ];
}
