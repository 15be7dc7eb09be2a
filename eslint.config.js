import fs from 'node:fs';
import path from 'node:path';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';
import { root } from './build/workspace.js';
import { noCircles } from './scripts/no-circles.js';

// Each room may import the indexes of the rooms that its package.json depends on. docs/development.md has the order.
const ROOMS = ['packages', 'services']
  .flatMap((parent) => fs.readdirSync(path.join(root, parent)).map((name) => `${parent}/${name}`))
  .map((room) => {
    const { dependencies = {} } = JSON.parse(fs.readFileSync(path.join(root, room, 'package.json'), 'utf8'));
    return [room, Object.keys(dependencies)];
  });

const NEEDS_NODE = { regex: '^(node:|@calfarm/(engine|report)$)', message: 'This runs in browsers too.' };

const FORBIDDEN = {
  'packages/engine': [{ regex: '^(bullmq|ioredis)$', message: 'The engine knows no Redis.' }],
  'packages/client': [NEEDS_NODE],
  'services/dashboard': [NEEDS_NODE],
  'packages/numerics': [{ regex: '^node:', message: 'The numerics do no I/O.' }],
  'packages/models': [NEEDS_NODE],
};

// Of Math's functions only pow differs between Node 20, 22 and 24. Squares and whole powers of 2 are exact.
const EXACT_POWERS = [
  '[right.value=2]',
  '[left.value=2][right.raw=/^\\d+$/]',
  '[left.value=2][right.argument.raw=/^\\d+$/]',
  '[left.bigint]',
  '[left.callee.name=BigInt]',
];
const UNSTEADY_POWERS = [
  `BinaryExpression[operator='**']:not(${EXACT_POWERS.join(', ')})`,
  "AssignmentExpression[operator='**=']",
  'MemberExpression[object.name=Math][property.name=pow]',
].map((selector) => ({
  selector,
  message: "Its last bit depends on Node's version. Use pow from @calfarm/numerics.",
}));

const importRules = ROOMS.map(([room, allowed]) => ({
  files: [`${room}/**/*.{ts,tsx}`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            regex: `^(?!(${allowed.join('|')})(/browser)?$)@calfarm/`,
            message: `${room} may import the index of: ${allowed.join(', ') || 'nothing of ours'}.`,
          },
          {
            regex: '^(\\.\\./)+(packages/|services/)?[\\w-]+/src/',
            message: 'Import another package by its name.',
          },
          ...(FORBIDDEN[room] ?? []),
        ],
      },
    ],
  },
}));

/** The files of tsconfig.json. */
export const TYPED = {
  files: ['{packages,services,bench}/**/*.{ts,tsx}'],
  ignores: ['**/*.test.ts', '**/*.as.ts', '**/test/**'],
};

export default defineConfig(
  { ignores: ['**/node_modules', 'calfarm-out', 'lib/*.d.ts'] },
  js.configs.recommended,
  ts.configs.strict,
  {
    languageOptions: { globals: globals.node },
    plugins: { calfarm: { rules: { 'no-circles': noCircles } } },
    rules: {
      'calfarm/no-circles': 'error',
      eqeqeq: 'error',
      'max-params': ['error', 5],
      '@typescript-eslint/consistent-type-imports': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    ...TYPED,
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-misused-promises': 'error',
    },
  },
  {
    files: ['{packages,services}/*/src/**/*.ts'],
    ignores: ['**/*.test.ts', '**/*.as.ts'],
    rules: { 'no-restricted-syntax': ['error', ...UNSTEADY_POWERS] },
  },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  // WebAssembly functions take only numbers, so a kernel's parameters cannot be grouped.
  // AssemblyScript has no imports of types alone.
  {
    files: ['**/*.as.ts'],
    rules: { 'max-params': 'off', '@typescript-eslint/consistent-type-imports': 'off' },
  },
  importRules,
);
