import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { specAsYaml } from './spec-yaml.ts';

const text = fc.oneof(
  fc.string(),
  fc.constantFrom('True', 'null', '1e5', '2024-01-02', 'a: b', 'x\ny', 'e5'),
);

it('writes a spec that reads back the same, with files in place of their names', () => {
  fc.assert(
    fc.property(text, text, fc.boolean(), (name, file, several) => {
      const params = { a: { from: 1e-9, to: 2, count: 3, scale: 'log' }, b: [name, 1], c: false };
      const data = (source) => (several ? [source, source] : source);
      const spec = {
        study: 'ou-fit',
        name,
        params,
        models: {
          a: { equations: `dX = ${name}\n\n ${file}`, parameters: { b: [0, 1e-9] } },
          null: { equations: `${file}\n` },
        },
        where: name,
        require: ['a < 1', file],
        search: { method: 'sobol', cells: 9 },
        keep: 5,
        seed: 1,
      };
      const written = specAsYaml({ ...spec, data: data({ name: file, dataset: '12e4' }), objective: null });
      expect(parse(written)).toEqual({ ...spec, data: data({ file, dataset: '12e4' }) });
    }),
  );
});
