export { checkSearch, searchSchema } from './methods.ts';
export { nextRound, runSearch } from './rounds.ts';
export {
  type CellChoice,
  countText,
  offsetFinder,
  selectCells,
  selectedPositions,
  type Selection,
} from './selection.ts';
