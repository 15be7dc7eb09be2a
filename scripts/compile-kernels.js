// Compiles each NAME.as.ts (AssemblyScript) to NAME.wasm beside it. With --check, only compares them.
// A NAME.lib.as.ts is only imported by kernels.
import fs from 'node:fs';
import path from 'node:path';
import asc from 'assemblyscript/asc';
import { root } from '../build/workspace.js';

// No relaxed SIMD: its fused multiply-add gives different bits on different processors.
const OPTIONS = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--noAssert', '--use', 'abort='];

async function compile(source) {
  let binary;
  const { error, stderr } = await asc.main(
    [source, '--outFile', 'kernel.wasm', '--baseDir', root, ...OPTIONS],
    {
      writeFile: (_name, contents) => void (binary = Buffer.from(contents)),
    },
  );
  if (error) throw new Error(`${source} does not compile:\n${stderr}`);
  return binary;
}

const sources = fs
  .readdirSync(path.join(root, 'packages'))
  .flatMap((name) =>
    fs
      .readdirSync(path.join(root, 'packages', name, 'src'), { recursive: true })
      .map((file) => path.join('packages', name, 'src', file)),
  )
  .filter((file) => file.endsWith('.as.ts') && !file.endsWith('.lib.as.ts'));

for (const source of sources) {
  const target = path.join(root, source.replace(/\.as\.ts$/, '.wasm'));
  const binary = await compile(source);
  if (!process.argv.includes('--check')) fs.writeFileSync(target, binary);
  else if (!fs.existsSync(target) || !binary.equals(fs.readFileSync(target))) {
    console.error(`${path.relative(root, target)} does not match its source. Run: npm run kernels`);
    process.exitCode = 1;
  }
}
