// The script of a report of several groups. It puts a working table in the place of the written one.
import { render } from 'preact';
import { GroupBrowser } from './group-browser.tsx';
import { openGroups, type PackedGroups } from './packing.ts';

const element = document.getElementById('groups') as HTMLElement;
const source = openGroups(JSON.parse(element.dataset.packed as string) as PackedGroups);
const start = /^#group-(\d+)$/.exec(location.hash)?.[1];

element.replaceChildren();
render(
  <GroupBrowser
    source={source}
    start={Number(start)}
    onChoose={(group) => location.replace(`#group-${group}`)}
  />,
  element,
);
if (start) element.scrollIntoView();
