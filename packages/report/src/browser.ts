// What pages use. Nothing that is reached from here may need Node.
export { type Address, choose, useAddress } from './address.ts';
export { CellFigures, CellTable } from './components/cells.tsx';
export { ChartList, type Panel } from './components/chart-list.tsx';
export { GroupHeading } from './components/group-section.tsx';
export { DataNotes, LeftOut, Remarks, Sentence, Sentences, Warnings } from './components/remarks.tsx';
export { GroupTable } from './groups/group-table.tsx';
export { specAsYaml } from './spec-yaml.ts';
