export { nextRound } from './rounds.ts';
export { runSearch } from './run-search.ts';
export { checkSearch, searchSchema } from './search-spec.ts';
export {
  type CellChoice,
  countText,
  offsetFinder,
  selectCells,
  selectedPositions,
  type Selection,
} from './selection.ts';
