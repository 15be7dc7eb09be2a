import { describe, expect, it } from 'vitest';
import { levenbergMarquardt } from './levenberg-marquardt.ts';

const rosenbrock = ([x, y]) => ({
  residuals: Float64Array.of(10 * (y - x * x), 1 - x),
  jacobian: Float64Array.of(-20 * x, 10, -1, 0),
});
const FREE = { low: [-Infinity, -Infinity], high: [Infinity, Infinity] };

describe('levenbergMarquardt', () => {
  it("follows Rosenbrock's valley to (1, 1)", () => {
    const fit = levenbergMarquardt({ linearize: rosenbrock, ...FREE }, [-1.2, 1]);
    expect(fit).toMatchObject({ x: [expect.closeTo(1, 8), expect.closeTo(1, 8)], converged: true });
  });

  it('finds the optimum along a bound, and never looks outside', () => {
    const visited = [];
    const linearize = (x) => (visited.push(x[0]), rosenbrock(x));
    const fit = levenbergMarquardt({ linearize, low: [-2, -2], high: [0.5, 2] }, [-5, 1]);
    expect(fit.x).toEqual([0.5, expect.closeTo(0.25, 7)]);
    expect([Math.min(...visited), Math.max(...visited)]).toEqual([-2, 0.5]);
  });

  // Moré, Garbow and Hillstrom, "Testing Unconstrained Optimization Software", problem 6.
  it("reaches Jennrich and Sampson's 124.362, where the residuals stay large", () => {
    const rows = Array.from({ length: 10 }, (_, i) => i + 1);
    const linearize = ([a, b]) => ({
      residuals: Float64Array.from(rows, (i) => 2 + 2 * i - Math.exp(i * a) - Math.exp(i * b)),
      jacobian: Float64Array.from(rows.flatMap((i) => [-i * Math.exp(i * a), -i * Math.exp(i * b)])),
    });
    expect(levenbergMarquardt({ linearize, ...FREE }, [0.3, 0.4]).sumOfSquares).toBeCloseTo(124.362, 3);
  });

  it('steps back from points without a value, and reports a start without one', () => {
    const linearize = ([x]) => ({
      residuals: Float64Array.of(Math.log(x)),
      jacobian: Float64Array.of(1 / x),
    });
    const problem = { linearize, low: [-100], high: [100] };
    expect(levenbergMarquardt(problem, [20]).x[0]).toBeCloseTo(1, 8);
    expect(levenbergMarquardt(problem, [-1])).toMatchObject({ sumOfSquares: Infinity, converged: false });
  });

  it('keeps to the longest step, and says when it runs out of steps', () => {
    const fit = levenbergMarquardt(
      { linearize: rosenbrock, ...FREE, longestStep: 0.01, maxIterations: 5 },
      [-1.2, 1],
    );
    expect(fit).toMatchObject({ iterations: 5, converged: false });
    expect(Math.abs(fit.x[0] + 1.2)).toBeLessThanOrEqual(0.05);
  });
});
