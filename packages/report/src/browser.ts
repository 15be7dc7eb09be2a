// What pages use. Nothing that is reached from here may need Node.
export { CellFigures, CellTable } from './components/cells.tsx';
export { ChartList, type Panel, ScriptedPanel } from './components/chart-list.tsx';
export { GroupHeading } from './components/group-section.tsx';
export { LeftOut, Remarks, Sentence, Sentences, Warnings } from './components/remarks.tsx';
export { GroupTable } from './groups/group-table.tsx';
export { specAsYaml } from './spec-yaml.ts';
