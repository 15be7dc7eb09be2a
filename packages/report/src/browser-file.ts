import { readFileSync } from 'node:fs';

/** A script or style sheet that build/compile.js put beside the bundle. */
export function readBrowserFile(name: string): string {
  return readFileSync(new URL(`./browser/${name}`, import.meta.url), 'utf8');
}
