// What pages use. Nothing that is reached from here may need Node.
export { CellFigures, CellTable } from './cells.tsx';
export { ChartList, type Panel } from './chart-list.tsx';
export { Remarks, Sentence, Sentences, Warnings } from './remarks.tsx';
export { specAsYaml } from './spec-yaml.ts';
