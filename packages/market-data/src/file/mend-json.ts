const STRING = /"[^"\\]*(?:\\.[^"\\]*)*"|'[^'"\\\n]*'/;
const WORD = /-?Infinity|NaN|nan|None|True|False/;
/** Comments, Markdown's fences and trailing commas. */
const CLUTTER = /\/\/.*|^```.*|,(?=\s*[\]}])/;
const LOOSE = new RegExp(`(${STRING.source})|(${WORD.source})|${CLUTTER.source}`, 'gm');

/** JSON without what people and Python put there that does not belong. */
export function mendJson(source: string): string {
  return source.replace(LOOSE, (_, string?: string, word?: string) => {
    if (string) return `"${string.slice(1, -1)}"`;
    if (word === 'True' || word === 'False') return word.toLowerCase();
    return word ? 'null' : '';
  });
}
