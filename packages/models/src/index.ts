export { BUILT_IN_MODELS } from './language/built-in.ts';
export type { Model, Parameter, Values } from './language/model.ts';
export { parseModel } from './language/parse-model.ts';
export { Paths } from './paths/paths.ts';
export { fitHistory, type HistoryFit, reviewFit } from './fit/fit-history.ts';
export { type History, HistoryModel } from './fit/history-model.ts';
export { NoMethod, type Residuals } from './likelihood/likelihood.ts';
export { checkHistory, Simulation, stepsPerRow } from './paths/simulation.ts';
export { startName } from './language/model.ts';
