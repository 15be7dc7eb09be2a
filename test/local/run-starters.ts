// A program for node-versions.test.ts: runs each sweep of a JSON file, and prints the results.
import fs from 'node:fs';
import { studies } from '@calfarm/studies';
import { runStudy } from '../../packages/studies/test/run-study.ts';

const outputs = {};
for (const { name, params, file } of JSON.parse(fs.readFileSync(process.argv[2], 'utf8'))) {
  const study = studies.find((each) => each.name === name);
  const { csv, summary } = await runStudy(study, { params }, file);
  outputs[name] = { csv, summary };
}
console.log(JSON.stringify(outputs));
