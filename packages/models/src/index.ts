export { BUILT_IN_MODELS } from './language/built-in.ts';
export type { Model, Parameter, Values } from './language/model.ts';
export { parseModel } from './language/parse-model.ts';
export { Paths } from './paths/paths.ts';
