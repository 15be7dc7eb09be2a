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

/** 150 days of each of these many symbols, and three of SHORT. */
export function symbolsFile(count, nameOf = (s) => `S${String(s).padStart(2, '0')}`) {
  const rows = (name, s, days) =>
    Array.from({ length: days }, (_, t) => {
      const date = new Date(Date.UTC(2022, 0, 1 + t)).toISOString().slice(0, 10);
      return [date, name, (100 + Math.sin(t / (3 + s)) + Math.sin(t * t + s)).toFixed(2)].join();
    });
  const symbols = Array.from({ length: count }, (_, s) => rows(nameOf(s), s, 150));
  return ['Date,Symbol,Close', ...symbols.flat(), ...rows('SHORT', 0, 3)].join('\n');
}
