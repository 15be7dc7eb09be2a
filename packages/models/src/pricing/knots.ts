// The times at which a coefficient has a kink. A step across one has an error that does not fall evenly, and a
// short spike, such as an announcement's, could lie between two steps altogether.
import { pow } from '@calfarm/numerics';
import { bottomUp, evaluate, symbolsOf } from '../expression/calculus.ts';
import { type Expression, sub } from '../expression/expression.ts';
import { TIME, type Values } from '../language/model.ts';

// From under an hour to over 100 years.
const LADDER = Array.from({ length: 64 }, (_, k) => 1e-4 * pow(1.25, k));
const HALVINGS = 45;

/** What changes sign at a kink of `abs`, `min` or `max`, where no state has a part in it. Inner ones come first. */
export function kinksInTime(expressions: Expression[], states: string[]): Expression[] {
  const kinks: Expression[] = [];
  const visit = bottomUp((node) => {
    if (node.op === 'abs') kinks.push(node.args[0]);
    if (node.op === 'min' || node.op === 'max') kinks.push(sub(node.args[0], node.args[1]));
  });
  expressions.forEach(visit);
  return kinks.filter((kink) => {
    const used = symbolsOf(kink);
    return used.has(TIME) && !states.some((state) => used.has(state));
  });
}

/** Rising. */
export function knotsOf(kinks: Expression[], values: Values): number[] {
  const knots: number[] = [];
  const now = { ...values, [TIME]: 0 };
  for (const kink of kinks) {
    const isAbove = (time: number): boolean => {
      now[TIME] = time;
      return evaluate(kink, now) > 0;
    };
    // A spike peaks at an inner kink, so its two feet lie on either side of one.
    const times = [...LADDER, ...knots].sort((a, b) => a - b);
    const sides = times.map(isAbove);
    for (let k = 1; k < times.length; k++) {
      if (sides[k] === sides[k - 1]) continue;
      let low = times[k - 1];
      let high = times[k];
      for (let n = 0; n < HALVINGS; n++) {
        const middle = (low + high) / 2;
        if (isAbove(middle) === sides[k]) high = middle;
        else low = middle;
      }
      // Rounded, so that a knot at a maturity is not a hair off it.
      knots.push(Number(high.toPrecision(10)));
    }
  }
  return [...new Set(knots)].sort((a, b) => a - b);
}
