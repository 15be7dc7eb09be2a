// The script of a report of several groups. It puts a working table in the place of the written one.
import { type JSX, render } from 'preact';
import { choose, useAddress } from '../address.ts';
import { GroupBrowser } from './group-browser.tsx';
import { openGroups, type PackedGroups } from './packing.ts';

const element = document.getElementById('groups') as HTMLElement;
const { packed, cellsPerGroup } = element.dataset;
const source = openGroups(JSON.parse(packed as string) as PackedGroups);

const Groups = (): JSX.Element => <GroupBrowser source={source} choices={useAddress().query} />;

element.replaceChildren();
render(<Groups />, element);
if (location.hash) element.scrollIntoView();

// From the charts across the groups.
addEventListener('pick', (event) =>
  choose({ group: Math.floor((event as CustomEvent<number>).detail / Number(cellsPerGroup)) }),
);
