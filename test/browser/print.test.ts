// Reports as they come out of the printer, read back from the PDF.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, expect, it } from 'vitest';
import { writeSpec } from '../support/farm.ts';
import { calfarm } from '../support/processes.ts';
import { program } from '../support/programs.ts';
import { suiteScope } from '../support/scope.ts';
import { button, chartsDrawn, openPage, startChromium } from './chromium.ts';
import { chainsFile, symbolsFile } from './inputs.ts';

// A word's box is this many times as high as its font's size.
const BOX_TO_SIZE = 1.12;
const RIGHT_MARGIN = 595 - 39;

const scope = suiteScope();
let browser;

beforeAll(async () => {
  browser = await startChromium(scope);
});

async function openReport(spec, data) {
  const { file, out } = writeSpec(scope, { ...spec, data: 'data.csv' }, { 'data.csv': data });
  expect(await calfarm(scope, ['run', file, '--out', out])).toMatchObject({ code: 0 });
  const { page } = await openPage(browser);
  await page.goto(pathToFileURL(path.join(out, 'report.html')).href);
  await chartsDrawn(page);
  return page;
}

/** Each sheet's lines, as lists of words. It checks that every word is legible and within the margins. */
async function print(page) {
  const file = path.join(scope.folder(), 'report.pdf');
  fs.writeFileSync(file, await page.pdf({ format: 'A4' }));
  const read = (option) => execFileSync(program('pdftotext'), [option, file, '-'], { encoding: 'utf8' });
  const boxes = [...read('-bbox').matchAll(/xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)</g)];
  const faulty = boxes.filter(([, left, top, right, bottom]) => {
    // An axis's title is turned on its side, and its box is then as wide as others are high.
    const isSmall = Math.max(bottom - top, right - left) < 6.5 * BOX_TO_SIZE;
    return isSmall || Number(right) > RIGHT_MARGIN + 1;
  });
  expect(faulty.map(([whole]) => whole)).toEqual([]);
  return read('-layout')
    .split('\f')
    .map((sheet) => sheet.split('\n').map((line) => line.trim().split(/\s+/)));
}

/** The rows of the table of groups, each joined from its parts under the headings on its own sheet. */
function printedGroups(sheets, label) {
  const rows = new Map();
  for (const lines of sheets) {
    let headings = [];
    for (const words of lines) {
      if (words[0] === '#') headings = words;
      else if (/^\d+$/.test(words[0]) && label.test(words[1])) {
        expect(headings.slice(0, 2)).toEqual(['#', 'data']);
        const row = rows.get(words[1]) ?? { headings: [], texts: [] };
        row.headings.push(...headings.slice(2));
        row.texts.push(...words.slice(2));
        rows.set(words[1], row);
      }
    }
  }
  return [...rows.values()];
}

async function groupsOnScreen(page) {
  const [headings, ...rows] = await page
    .locator('.groups .table tr')
    .evaluateAll((all) => all.map(({ cells }) => [...cells].slice(2).map((cell) => cell.textContent)));
  return rows.map((texts) => ({ headings, texts: texts.filter(Boolean) }));
}

it('prints every column of many symbols under its heading on every sheet, and says how they are filtered', async () => {
  const spec = { study: 'sma-cross', params: { fast: [2, 3], slow: [5, 9] } };
  const page = await openReport(spec, symbolsFile(90));
  await page.getByLabel('Filter the groups').fill('data != S07');
  await button(page, 'testReturn').click();
  await button(page, 'More rows').click();
  const sheets = await print(page);
  const shown = await groupsOnScreen(page);
  expect(shown).toHaveLength(89);
  expect(printedGroups(sheets, /^S\d\d$/)).toEqual(shown);
  expect(sheets.flat(2).join(' ')).toContain(
    'Filtered by “data != S07”. Sorted by testReturn, falling. 1 to 89 of 89',
  );
});

it('prints every column of three models over several days, and of their top cells', async () => {
  const page = await openReport(
    { study: 'surface-fit', params: { model: ['heston', 'bates', 'svi'] } },
    chainsFile(),
  );
  const sheets = await print(page);
  expect(printedGroups(sheets, /^2024-/)).toEqual(await groupsOnScreen(page));
  const top = sheets.flat().filter(([first, second]) => first === '#' && second !== 'data');
  const headings = await page.locator('section:not(.groups) > .table thead th').allTextContents();
  expect(top.flatMap((words) => words.slice(1))).toEqual(headings.slice(1));
});
