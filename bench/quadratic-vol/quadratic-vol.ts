import {
  quantile,
  QuadraticVolHistory,
  type QuadraticVolFit,
  Random,
  simulateQuadraticVol,
} from '@calfarm/numerics';
import { PriceSteps } from '../../packages/numerics/src/quadratic-vol/price-steps.ts';
import { fastestSeconds, fastestWithin, formatSeconds, type Ratio, runPeer } from '../comparison.ts';

interface Run {
  seconds: number;
  loss: number;
  evaluations: number;
}

// The size and the fitted shape of the thesis's Tesla history.
const MODEL = { sigma0: 0.3179, q: -0.1312, s: 8.1029, x0: 100 };
const TIME = { steps: 505, dt: 1 / 253 };

const RESTARTS = 3;
const EVALUATIONS = 1000;
// Each side's evaluation is timed for this long, twice, since a shared machine has slow spells.
const SECONDS = 8;
const LOSS_ROUNDING = 1e-12;

const median = (runs: Run[], name: keyof Run): number =>
  quantile(
    runs.map((run) => run[name]),
    0.5,
  );

export function quadraticVol(): Ratio[] {
  const path = simulateQuadraticVol(MODEL, TIME, new Random(1));
  if ('failure' in path) throw new Error(`The simulated path ${path.failure}.`);
  const { prices } = path;
  const fit = (restart: number): QuadraticVolFit =>
    new QuadraticVolHistory(prices).fit({
      family: 'quadratic',
      criterion: 'variation',
      dt: TIME.dt,
      particles: 40,
      random: new Random(restart),
    });

  const ours = Array.from({ length: RESTARTS }, (_, i) => ({
    seconds: fastestSeconds(20, () => fit(i)),
    ...fit(i),
  }));
  const [at] = ours;
  const steps = PriceSteps.of(prices);
  const timeEvaluation = (): number =>
    fastestWithin(SECONDS, () => {
      for (let i = 0; i < EVALUATIONS; i++) steps.variation(at);
    }) / EVALUATIONS;
  const before = timeEvaluation();

  const peer = runPeer<{ restarts: Run[]; evaluation: Omit<Run, 'evaluations'> }>(
    'quadratic-vol/thesis_swarm.py',
    {
      prices: [...prices],
      dt: TIME.dt,
      at,
      restarts: RESTARTS,
      evaluations: EVALUATIONS,
      seconds: SECONDS,
    },
  );
  const evaluationSeconds = Math.min(before, timeEvaluation());
  const ourWorst = Math.max(...ours.map(({ loss }) => loss));
  const theirBest = Math.min(...peer.restarts.map(({ loss }) => loss));
  if (ourWorst > theirBest + LOSS_ROUNDING)
    throw new Error(`The peer reached ${theirBest}, and calfarm only ${ourWorst}.`);
  if (Math.abs(peer.evaluation.loss - at.loss) > 1e-9)
    throw new Error('The two sides compute different losses.');

  const describe = (runs: Run[]): string =>
    `${formatSeconds(median(runs, 'seconds'))} and ${median(runs, 'evaluations')} evaluations`;
  return [
    {
      what: 'qv-fit: one restart on 506 prices, by variation',
      against: "the thesis's swarm in Numba",
      ratio: median(peer.restarts, 'seconds') / median(ours, 'seconds'),
      goal: { atLeast: 100 },
      detail:
        `${describe(ours)} against ${describe(peer.restarts)}, medians of ${RESTARTS}; ` +
        `our worst loss ${ourWorst.toFixed(10)}, their best ${theirBest.toFixed(10)}`,
    },
    {
      what: 'qv-fit: one evaluation of that loss',
      against: 'Numba, one arctangent a price',
      ratio: peer.evaluation.seconds / evaluationSeconds,
      goal: { atLeast: 4 },
      detail: `${formatSeconds(evaluationSeconds)} against ${formatSeconds(peer.evaluation.seconds)}; the same loss to 1e-9`,
    },
  ];
}
