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
export { setStops } from './holding.lib.as';
export { earnLongOrOut, scoreLongOrOut, splitMoves } from './long-or-out.lib.as';
export { locateMarket, setTerms } from './memory.lib.as';
export { cross, listOrders } from './orders.lib.as';
