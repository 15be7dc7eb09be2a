// The kernel of portfolio.ts. portfolio.test.ts has the same account in plain bookkeeping.
export {
  closeSpells,
  fills,
  locateAccount,
  logFillsAt,
  nextWeight,
  openAccount,
  runAccount,
  spells,
} from './account.lib.as';
export { addUpCloses, cross } from './crossing.lib.as';
export { setStops } from './holding.lib.as';
export { earnLongOrOut, forgetBlocks, scoreLongOrOut } from './long-or-out.lib.as';
export { locateMarket, setTerms } from './memory.lib.as';
export { splitMoves } from './moves.lib.as';
export { openOneOrTwo, runOneOrTwo } from './one-or-two.lib.as';
export { listOrders } from './orders.lib.as';
