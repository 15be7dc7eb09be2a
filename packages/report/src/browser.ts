// What pages use. Nothing that is reached from here may need Node.
export { CellFigures, CellTable } from './cells.tsx';
export { ChartList, type Panel, ScriptedPanel } from './chart-list.tsx';
export { GroupHeading } from './groups/group-heading.tsx';
export { GroupTable } from './groups/group-table.tsx';
export { LeftOut, Remarks, Sentence, Sentences, Warnings } from './remarks.tsx';
export { specAsYaml } from './spec-yaml.ts';
