// Where the sources are, and how esbuild and Vitest resolve them without a pnpm workspace.
const [{ readFileSync }, path, { fileURLToPath }] = ['fs', 'path', 'url'].map(process.getBuiltinModule);

export const root = path.dirname(path.dirname(fileURLToPath(import.meta.url)));

/** Each `@calfarm/*` name and the file it stands for. */
export function packageAliases() {
  const { paths } = JSON.parse(readFileSync(path.join(root, 'tsconfig.base.json'), 'utf8')).compilerOptions;
  return Object.fromEntries(Object.entries(paths).map(([name, [file]]) => [name, path.join(root, file)]));
}
