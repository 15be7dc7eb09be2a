import { isTokensFile, makeToken, wordsOf } from '@calfarm/api';
import { type Role, ROLES } from '@calfarm/wire';
import { InputError, messageOf } from '@calfarm/core';
import { type Command, Option } from 'commander';
import fs from 'node:fs';
import { jsonOption, setting } from '../options.ts';
import { print, printJson } from '../terminal/layout.ts';

/** True if it replaced a token of that name. */
function writeLine(file: string, name: string, line: string): boolean {
  const known = fs.statSync(file, { throwIfNoEntry: false });
  const lines = known ? fs.readFileSync(file, 'utf8').split('\n') : [];
  if (known && !isTokensFile(file)) throw new Error(`${file} is not a file of tokens.`);
  if (known) fs.chmodSync(file, 0o600);
  if (lines.at(-1) === '') lines.pop();
  const others = lines.filter((each) => wordsOf(each)[0] !== name);
  const text = [...others, line, ''].join('\n');
  // In place, so that the file keeps its owner and any mount of it; and in one write, before it is cut.
  fs.writeFileSync(file, text, { flag: known ? 'r+' : 'wx', mode: 0o600 });
  fs.truncateSync(file, Buffer.byteLength(text));
  return others.length < lines.length;
}

export function token(command: Command): void {
  command
    .argument('<name>', 'of the person or program that will hold it')
    .addOption(new Option('--role <role>', 'what it may do').choices(ROLES).makeOptionMandatory())
    .addOption(setting('--tokens <file>', 'the API’s file, to write its hash to'))
    .addOption(jsonOption())
    .action((name: string, { role, tokens, json }: { role: Role; tokens?: string; json?: boolean }) => {
      const made = makeToken(name, role);
      let note = `Add this line to the file that the API has as --tokens:\n${made.line}`;
      try {
        if (tokens)
          note = `${writeLine(tokens, name, made.line) ? 'Replaced' : 'Added'} the token of ${name} in ${tokens}.`;
      } catch (error) {
        throw new InputError(`Cannot write --tokens: ${messageOf(error)}`);
      }
      if (json) return printJson({ name, role, ...made });
      console.error(`${note}\nThe token is shown only this once:`);
      print([made.token]);
    });
}
