import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { startFarm } from '../support/farm.ts';
import { projectFile, startProcess } from '../support/processes.ts';
import { program } from '../support/programs.ts';
import { testScope } from '../support/scope.ts';

const CHECKS = `
api = url.removesuffix("results?format=parquet")
for name, table in {"results": results, "groups": groups}.items():
    text = pd.read_csv(api + name, float_precision="round_trip")
    pd.testing.assert_frame_equal(table.drop(columns="error", errors="ignore"), text.drop(columns="error", errors="ignore"), check_dtype=False, check_exact=True)
    assert open(f"here/{name}.parquet", "rb").read() == open(f"farm/{name}.parquet", "rb").read()
print(results.data.unique().tolist(), results.window.dtype, results.halfLife.dtype, sorted(os.listdir("farm")))
`;

it("runs the manual's Python, and pandas finds the CSV's numbers in the Parquet files", async () => {
  const python = program('python-pandas');
  const scope = testScope();
  const { api } = await startFarm(scope);
  const folder = scope.folder();
  const blocks = fs.readFileSync(projectFile('docs/python.md'), 'utf8').matchAll(/^```python\n(.*?)^```/gms);
  fs.writeFileSync(path.join(folder, 'page.py'), [...blocks].map(([, code]) => code).join('') + CHECKS);
  fs.writeFileSync(
    path.join(folder, 'calfarm'),
    `#!/bin/sh\nexec "${process.execPath}" "${projectFile('bin/calfarm.js')}" "$@"\n`,
    { mode: 0o755 },
  );
  const env = {
    PATH: `${folder}${path.delimiter}${process.env.PATH}`,
    CALFARM_FARM_URL: api.url,
    no_proxy: '*',
  };
  const { code, stdout, stderr } = await startProcess(scope, python, ['page.py'], { cwd: folder, env }).done;
  expect(code, stderr).toBe(0);
  expect(stdout).toContain(
    "['AAA', 'BBB'] int64 float64 ['groups.parquet', 'report.html', 'results.parquet', 'summary.json']",
  );
});
