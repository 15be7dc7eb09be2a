/**
 * The adjusted p-values of Benjamini and Hochberg, "Controlling the False Discovery Rate": of the tests with a
 * q-value up to α, a share of at most α is expected to be false. A null is no test, and stays null.
 */
export function qValues(pValues: readonly (number | null)[]): (number | null)[] {
  const tests = pValues.flatMap((p, place) => (p === null ? [] : [{ p, place }])).sort((a, b) => a.p - b.p);
  const adjusted = pValues.slice();
  for (let rank = tests.length, lowest = 1; rank > 0; rank--) {
    const { p, place } = tests[rank - 1];
    adjusted[place] = lowest = Math.min(lowest, p * (tests.length / rank));
  }
  return adjusted;
}
