/** A cash dividend, `time` years before the share goes without it. */
export interface CashDividend {
  time: number;
  amount: number;
}

/** Today's value of the dividends up to a maturity, at the steady rate that its discount implies. */
export function dividendsValue(
  dividends: readonly CashDividend[] = [],
  { maturity, discount }: { maturity: number; discount: number },
): number {
  const rate = -Math.log(discount) / maturity;
  return dividends.reduce(
    (sum, { time, amount }) => (time > maturity ? sum : sum + amount * Math.exp(-rate * time)),
    0,
  );
}
