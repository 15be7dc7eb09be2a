// One line a study.
export { ouKalman } from './ou-kalman/ou-kalman.ts';
