import fc from 'fast-check';
import { expect, it } from 'vitest';
import { summaryJson } from './summary.ts';

it('writes the JSON that one string would hold, whatever else is called groups', () => {
  const words = fc.oneof(fc.constantFrom('groups', '\n  "groups": [', '\ud800σ'), fc.string());
  const fields = fc.dictionary(words, fc.oneof(words, fc.jsonValue(), fc.constant({ groups: [] })));
  fc.assert(
    fc.property(fields, fc.array(fields, { minLength: 1 }), fields, (spec, groups, provenance) => {
      const summary = { formatVersion: 1, spec, groups, provenance };
      expect(Buffer.from(summaryJson(summary)).toString()).toBe(`${JSON.stringify(summary, null, 2)}\n`);
    }),
  );
});
