// Whether a bundle can see anything but its arguments. It errs towards yes, and is no defence against code that hides it.

// The globals through which code reaches files, variables, the network, a clock or chance.
const WINDOWS = [
  'process',
  'require',
  'fetch',
  'WebSocket',
  'EventSource',
  'performance',
  'crypto',
  'navigator',
  'localStorage',
  'Intl',
  'Temporal',
  'BroadcastChannel',
  'PerformanceObserver',
  'globalThis',
  'global',
  'eval',
  'Function',
  'Date.now',
];

const SIGNS = [
  /\b__window\b/,
  // Date tells the time unless it is given one, and its local fields follow the machine's time zone.
  /(?<!new )\b__Date\b(?!\.(UTC|parse)\b)|new __Date\b(?!\([^)])/,
  /new __Date\((\.\.\.|[^()]*,)/,
  /\.([gs]et(FullYear|Month|Date|Day|Hours|Minutes|TimezoneOffset)|to(Date|Time)String|toLocale\w+|localeCompare)\(/,
  /\bimport(\(|\.meta)/,
  // A function's constructor is Function.
  /\.constructor\(\s*["'`]/,
  // Math.random, also where Math goes under another name or is taken apart.
  /\b__Math\.random\b|(?<!\} = )\b__Math\b(?!\.)|(\brandom\b|\.\.\.)[^{}]*\} = __Math\b/,
  // The library's names are all declared once, so a second mention is a use.
  /\bFarmClient\b[^]*\bFarmClient\b/,
];

/** `imports` are those that the bundle leaves to Node. */
export async function isPure(code: string, imports: readonly unknown[]): Promise<boolean> {
  if (imports.length > 0) return false;
  const { transform } = await import('esbuild');
  // Only a global is replaced, and not a local name, a property or a word in a text.
  const define = {
    ...Object.fromEntries(WINDOWS.map((name) => [name, '__window'])),
    Date: '__Date',
    Math: '__Math',
  };
  const marked = await transform(code, { define, format: 'esm', logLevel: 'silent' });
  return !SIGNS.some((sign) => sign.test(marked.code));
}
