import fs from 'node:fs';
import path from 'node:path';

/** A scratch folder outside the checkout with these files in it. An object is written as JSON. */
export function userFolder(scope, files = {}) {
  const folder = fs.realpathSync(scope.folder());
  writeFiles(folder, files);
  return folder;
}

export function writeFiles(folder, files) {
  for (const [name, contents] of Object.entries(files)) {
    const file = path.join(folder, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, typeof contents === 'string' ? contents : JSON.stringify(contents));
  }
}

/** The source of a study from x to y. `keys` start on line 4 and replace those above them. */
export const studySource = (keys = '', preamble = '') =>
  `import { CellError, defineStudy, z } from 'calfarm'; ${preamble}
  export default defineStudy({ name: 'mine', params: { x: z.number() }, objective: 'y',
    metrics: { y: { description: 'Its square.', best: 'lowest' } }, evaluate: ({ x }) => ({ y: x * x }),
    ${keys}
  });`;

export const SPEC = { study: 'mine', params: { x: [1, 2, 3] } };
