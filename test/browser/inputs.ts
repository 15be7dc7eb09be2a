export const MARKUP = '</title><img src=x onerror="alert(1)"> & co';

const DAY_MS = 86_400_000;

/** 300 days of opens and closes that wander round 100. */
export function priceFile(formatDate = (date) => date.toISOString().slice(0, 10)) {
  const price = (t) => (100 + 4 * Math.sin(t / 9) + Math.sin(t * t)).toFixed(2);
  const row = (t) => [formatDate(new Date(Date.UTC(2022, 0, 1) + t * DAY_MS)), price(t), price(t + 0.5)];
  return ['Date,Open,Close', ...Array.from({ length: 300 }, (_, t) => row(t))].join('\n');
}
