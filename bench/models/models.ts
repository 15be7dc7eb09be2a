import {
  BUILT_IN_MODELS,
  fitHistory,
  HistoryModel,
  type Model,
  parseModel,
  reviewFit,
  Simulation,
  startName,
  stepsPerRow,
  type Values,
} from '@calfarm/models';
import { mean, Random } from '@calfarm/numerics';
import {
  type Comparison,
  fastestSeconds,
  formatPair,
  formatSeconds,
  type Ratio,
  runPeer,
} from '../comparison.ts';
import { median } from '../workbench.ts';

const DAY = 1 / 252;
const HESTON = { mu: 0.05, kappa: 5, theta: 0.04, xi: 0.5, rho: -0.7 };
const RESTARTS = [1, 2, 3, 4];
/** Both searches start at this share of each true value. */
const START = 0.7;
const PATHS = 1000;
/** With these the peer's maximum is within about 0.1 of calfarm's. */
const PEER_NODES = { heston: 50, 'log-vol': 50 };

/** A built-in model whose hidden state starts from its long-run law. */
function builtIn(name: string, speed = 1): Model {
  const {
    equations,
    parameters: { v0, ...parameters },
  } = BUILT_IN_MODELS[name];
  return parseModel(name, { equations: equations.replace('*dt', `*${speed}*dt`), parameters });
}

const LOG_VOL = {
  equations: 'dS = mu*S*dt + exp(h)*S*dW1\ndh = kappa*(theta - h)*dt + xi*dW2\ndW1*dW2 = rho*dt',
  parameters: { mu: [-1, 1], kappa: [0.1, 50], theta: [-4, 0], xi: [0.1, 10], rho: [-0.99, 0.99] },
};

/** Both sides climb from the same start, and then measure the curvature for their errors by the same differences. */
function compareFit(model: Model, truth: Values, rows: number, peerTask: object, goal: number): Ratio {
  const values = { ...truth, [startName(model.states[0])]: truth.start };
  const [prices] = new Simulation(model).run(values, { rows, step: DAY }, new Random('history'));
  const history = { prices, step: DAY };
  const subject = new HistoryModel(model);
  const isHidden = subject.kind === 'hidden';
  const start = Object.fromEntries(model.parameters.map(({ name }) => [name, START * truth[name]]));
  let ours = NaN;
  const seconds = fastestSeconds(isHidden ? 3 : 100, () => {
    ours = reviewFit(subject, history, {}, start)?.logLikelihood ?? NaN;
  });
  const fromBounds = mean(
    RESTARTS.map((restart) =>
      fastestSeconds(isHidden ? 1 : 20, () => fitHistory(subject, history, {}, new Random(restart))),
    ),
  );
  const peer = runPeer<{ seconds: number; logLikelihood: number }>('models/peers.py', {
    ...peerTask,
    model: model.name,
    start,
    prices: [...prices],
  });
  return {
    what: `a declared ${model.name}, fitted to ${rows} rows with its errors, from the peer's start`,
    against: isHidden ? 'a Numba grid filter under SciPy' : 'SciPy maximising the exact density',
    ratio: peer.seconds / seconds,
    goal: { atLeast: goal },
    detail: `${formatPair(seconds, peer.seconds)}; ${formatSeconds(fromBounds)} from the bounds alone; log likelihoods ${ours.toFixed(3)} and ${peer.logLikelihood.toFixed(3)}`,
  };
}

export const modelFit: Comparison = () => [
  compareFit(builtIn('cir'), { kappa: 6, theta: 18, sigma: 5, start: 18 }, 4000, { task: 'exact' }, 10),
  compareFit(
    builtIn('three-halves'),
    { kappa: 0.2, theta: 22, sigma: 0.25, start: 18 },
    4000,
    { task: 'exact' },
    10,
  ),
];

export const modelFilter: Comparison = () => {
  const task = (name: keyof typeof PEER_NODES): object => ({ task: 'hidden', nodes: PEER_NODES[name] });
  return [
    compareFit(builtIn('heston'), { ...HESTON, start: 100 }, 2500, task('heston'), 5),
    compareFit(
      parseModel('log-vol', LOG_VOL),
      { ...HESTON, theta: -1.9, xi: 1.6, start: 100 },
      2500,
      task('log-vol'),
      5,
    ),
  ];
};

function comparePaths(name: string, values: Values): Ratio[] {
  // Each differs a little, since V8 would not compile the same bytes twice.
  const compiling = median(
    [2, 3, 4, 5, 6].map((speed) => fastestSeconds(1, () => new Simulation(builtIn(name, speed), PATHS))),
  );
  const simulation = new Simulation(builtIn(name), PATHS);
  const steps = 12 * stepsPerRow(1 / 12);
  let ends: number[] = [];
  const seconds = fastestSeconds(10, () => {
    ends = simulation.run(values, { rows: 13, step: 1 / 12 }, new Random('paths')).map((path) => path[12]);
  });
  const peer = runPeer<{ seconds: number; compiling: number; mean: number }>('models/peers.py', {
    task: 'simulate',
    model: name,
    paths: PATHS,
    steps,
  });
  return [
    {
      what: `simulated steps of ${name}`,
      against: 'a Numba loop that draws its own normals',
      ratio: peer.seconds / seconds,
      goal: { atLeast: 2 },
      detail: `${formatPair(seconds / steps / PATHS, peer.seconds / steps / PATHS)} a step; means ${mean(ends).toFixed(1)} and ${peer.mean.toFixed(1)}`,
    },
    {
      what: `parsing and compiling ${name}`,
      against: 'Numba compiling that loop',
      ratio: peer.compiling / compiling,
      goal: { atLeast: 100 },
      detail: formatPair(compiling, peer.compiling),
    },
  ];
}

export const modelPaths: Comparison = () => {
  // As for Numba, the first model of a process is not the one that is timed.
  new Simulation(builtIn('bates'));
  return [
    ...comparePaths('heston', { ...HESTON, S0: 100, v0: 0.04 }),
    ...comparePaths('ckls', { kappa: 2, theta: 110, sigma: 0.8, gamma: 0.7, X0: 100 }),
  ];
};
