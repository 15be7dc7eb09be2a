import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

const BELOW_SHARED = ['sweep', 'market-data', 'numerics'];

// What each folder may import of ours. docs/architecture.md explains the order.
const ROOMS = {
  'packages/cli': ['api', 'worker', 'shared', 'studies', ...BELOW_SHARED],
  'services/api': ['shared', ...BELOW_SHARED],
  'services/api/dashboard': ['sweep/browser'],
  'services/worker': ['shared', ...BELOW_SHARED],
  'packages/shared': BELOW_SHARED,
  'packages/studies': BELOW_SHARED,
  'packages/sweep': ['market-data'],
  'packages/market-data': [],
  'packages/numerics': [],
};

const FORBIDDEN = {
  'packages/sweep': [{ regex: '^(bullmq|ioredis)$', message: 'The sweep package knows no Redis.' }],
  'packages/numerics': [{ regex: '^node:', message: 'The numerics do no I/O.' }],
};

const importRules = Object.entries(ROOMS).map(([room, allowed]) => ({
  files: [`${room}/**/*.{ts,tsx}`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            regex: `^@calfarm/(?!(${allowed.join('|')})$)`,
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

export default defineConfig(
  { ignores: ['**/node_modules', 'calfarm-out', 'lib/*.d.ts'] },
  js.configs.recommended,
  ts.configs.strict,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: 'error',
      'max-params': ['error', 5],
      '@typescript-eslint/consistent-type-imports': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['{packages,services,bench}/**/*.{ts,tsx}'],
    ignores: ['**/*.test.ts', '**/*.as.ts', '**/test/**'],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-misused-promises': 'error',
    },
  },
  // WebAssembly functions take only numbers, so a kernel's parameters cannot be grouped.
  { files: ['**/*.as.ts'], rules: { 'max-params': 'off' } },
  importRules,
);
