export const MARKUP = '</title><img src=x onerror="alert(1)"> & co';

/** 300 days of opens and closes that wander round 100, in calm and wild spells. */
export function priceFile() {
  const price = (t) => (100 + Math.sin(t / 9) + Math.exp(2 * Math.sin(t / 20)) * Math.sin(t * t)).toFixed(2);
  const row = (t) => [
    new Date(Date.UTC(2022, 0, 1 + t)).toISOString().slice(0, 10),
    price(t),
    price(t + 0.5),
  ];
  return ['Date,Open,Close', ...Array.from({ length: 300 }, (_, t) => row(t))].join('\n');
}

/** `length` days of each of these many symbols, and three of SHORT. */
export function symbolsFile(count, nameOf = (s) => `S${String(s).padStart(2, '0')}`, length = 150) {
  const rows = (name, s, days) =>
    Array.from({ length: days }, (_, t) => {
      const date = new Date(Date.UTC(2022, 0, 1 + t)).toISOString().slice(0, 10);
      return [date, name, (100 + Math.sin(t / (3 + s)) + Math.sin(t * t + s)).toFixed(2)].join();
    });
  const symbols = Array.from({ length: count }, (_, s) => rows(nameOf(s), s, length));
  return ['Date,Symbol,Close', ...symbols.flat(), ...rows('SHORT', 0, 3)].join('\n');
}

/** Four days of implied volatilities. The third repeats the second, as a holiday does. */
export function chainsFile() {
  const rows = [0, 1, 1, 2].flatMap((move, day) =>
    [0.25, 0.5, 1].flatMap((maturity) =>
      [80, 85, 90, 95, 100, 105, 110, 120].map((strike) => {
        const k = Math.log(strike / 100) / Math.sqrt(maturity);
        const volatility = 0.2 + 0.01 * move - 0.12 * k + 0.15 * k * k;
        return [`2024-01-0${day + 2}`, maturity, strike, volatility.toFixed(4), 100 + move, 0.02, 0].join();
      }),
    ),
  );
  return ['quoteDate,maturity,strike,impliedVol,spot,rate,dividend', ...rows].join('\n');
}
