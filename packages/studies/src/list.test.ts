import { expect, it } from 'vitest';
import { BUILT_IN_STUDIES, studies } from './index.ts';

it('lists each study under its own name', () => {
  expect(studies.map(({ name }) => name)).toEqual(Object.keys(BUILT_IN_STUDIES).sort());
});
