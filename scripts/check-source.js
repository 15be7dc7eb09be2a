// The type check and ESLint on one TypeScript program, so that each type is worked out once.
// Arguments name the files to lint, by default all.
import path from 'node:path';
import { ESLint } from 'eslint';
import ts from 'typescript';
import { root } from '../build/workspace.js';
import { TYPED } from '../eslint.config.js';

const { config } = ts.readConfigFile(path.join(root, 'tsconfig.json'), ts.sys.readFile);
const { fileNames, options, errors } = ts.parseJsonConfigFileContent(config, ts.sys, root);
const host = ts.createCompilerHost(options);
host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors;
const program = ts.createProgram(fileNames, options, host);
const faults = [...errors, ...ts.getPreEmitDiagnostics(program)];
process.stdout.write(ts.formatDiagnostics(faults, host));

const parserOptions = { projectService: false, programs: [program] };
const eslint = new ESLint({ cwd: root, overrideConfig: { ...TYPED, languageOptions: { parserOptions } } });
const results = await eslint.lintFiles(process.argv[2] ? process.argv.slice(2) : '.');
process.stdout.write(await (await eslint.loadFormatter()).format(results));
if (faults.length > 0 || results.some(({ errorCount }) => errorCount > 0)) process.exitCode = 1;
