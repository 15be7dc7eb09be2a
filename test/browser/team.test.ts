// A farm as a team has it: tokens, an API and two workers, behind a proxy that serves it under a prefix.
import { once } from 'node:events';
import http from 'node:http';
import { beforeAll, expect, it, onTestFinished } from 'vitest';
import { studySource } from '../package/user-folder.ts';
import { suiteScope } from '../support/scope.ts';
import { startTeamFarm } from '../support/team.ts';
import { button, chartsDrawn, download, dropFile, dropFiles, openPage, startChromium } from './chromium.ts';
import { priceFile, symbolsFile } from './inputs.ts';

const PREFIX = '/quant/farm';
const scope = suiteScope();
const strays = [];
let browser, as, home;

async function startProxy(target) {
  const server = http.createServer((request, response) => {
    const { url, method, headers } = request;
    if (!url.startsWith(`${PREFIX}/`)) {
      strays.push(url);
      return response.writeHead(404).end();
    }
    const onward = http.request(target + url.slice(PREFIX.length), { method, headers }, (answer) =>
      answer.pipe(response.writeHead(answer.statusCode, answer.headers)),
    );
    request.pipe(onward.on('error', () => response.destroy()));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  scope.defer(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}${PREFIX}/`;
}

beforeAll(async () => {
  let api;
  const options = { workers: 2, jobSeconds: 0.05 };
  [browser, { api, as }] = await Promise.all([startChromium(scope), startTeamFarm(scope, options)]);
  home = await startProxy(api.url);
});

async function signIn(page, { token }) {
  await page.getByLabel('Token').fill(token);
  await button(page, 'Continue').click();
}

async function openAs(user, path) {
  const { page } = await openPage(browser);
  await page.goto(`${home}#${path}`);
  await signIn(page, user);
  await button(page, 'Forget token').waitFor();
  return page;
}

it('runs a sweep from a dropped file to its downloads, and asks for nothing outside the prefix', async () => {
  const page = await openAs(as.submit, '/new');
  await page.getByText('Drop a file here').waitFor();
  await dropFile(page, 'three.csv', symbolsFile(3));
  await page.getByRole('radio', { name: 'sma-cross' }).check();
  await page.getByLabel('slow to').fill('60');
  await page.getByRole('textbox', { name: 'warmup' }).fill('60');
  await page.getByText('in 3 groups').waitFor();
  await button(page, 'Run the sweep').click();
  await button(page, 'S01').click();
  await page.locator('.group h2', { hasText: 'S01' }).waitFor();
  await page.getByRole('heading', { name: 'The best cell' }).waitFor();
  await chartsDrawn(page);

  const sweep = `/v1/sweeps/${/sweeps\/(\w+)/.exec(page.url())[1]}`;
  expect(await download(page, 'results.csv')).toBe(await as.view.text(`${sweep}/results`));
  const [trades] = await Promise.all([page.waitForEvent('download'), page.getByText('trades.csv').click()]);
  const { bestIndex } = await as.view.json(`${sweep}/groups/1`);
  expect(trades.suggestedFilename()).toBe(`S01-cell-${bestIndex}-trades.csv`);
  expect(strays).toEqual([]);
});

it('sends a study from the form, and an edit of it with the same values', async () => {
  const page = await openAs(as.code, '/new');
  async function run(description, keys) {
    await dropFile(page, 'mine.ts', studySource(`description: '${description}', ${keys}`));
    await page.getByText(description).waitFor();
    await page.getByText('2 cells').waitFor();
    await button(page, 'Run the sweep').click();
    return download(page, 'results.csv');
  }

  const file = { name: 'mine.ts', mimeType: 'text/plain', buffer: Buffer.from(studySource()) };
  await page.getByLabel('Study file').setInputFiles(file);
  await page.getByLabel('x as').selectOption('list');
  await page.getByRole('textbox', { name: 'x', exact: true }).fill('2, 3');
  await dropFile(page, 'mine.ts', 'export default {');
  await page.locator('.submit').getByText('mine.ts, line 1').waitFor();
  expect(await button(page, 'Run the sweep').isDisabled()).toBe(true);
  const params = 'params: { x: z.number(), shift: z.number().default(0) }';
  expect(await run('The first try', params)).toBe('x,y,error\n2,4,\n3,9,\n');
  const again = page.getByRole('link', { name: 'Change and run again' });
  const address = await again.getAttribute('href');
  await again.click();
  await page.getByText('The first try').waitFor();
  expect(await run('An edit', 'evaluate: ({ x }) => ({ y: -x })')).toBe('x,y,error\n2,-2,\n3,-3,\n');

  await page.getByRole('link', { name: 'Sweeps', exact: true }).click();
  await button(page, 'Delete').nth(1).waitFor();
  await button(page, 'Forget token').click();
  await signIn(page, as.submit);
  await page.getByText('submit (submit)').waitFor();
  const others = page.locator('.sweep', { hasText: 'by code' });
  await others.getByLabel('Download report.html').nth(1).waitFor();
  expect(await button(others, 'Delete').count()).toBe(0);
  await page.goto(home + address);
  await page.getByText(/cannot be filled from that sweep.*needs the role code/).waitFor();
});

it("takes one of the dropped files as a strategy's input, and keeps it for another run", async () => {
  const page = await openAs(as.code, '/new');
  await page.getByText('Drop a file here').waitFor();
  await dropFiles(page, {
    'prices.csv': priceFile(),
    'fear.csv': 'Date,Close\n2021-12-31,30\n2022-06-01,10\n2022-12-31,10',
    'calm.ts': `import { defineStrategy } from 'calfarm';
      export default defineStrategy({
        name: 'calm',
        params: {},
        inputs: ['fear'],
        positions: (_, { data }) => data.inputs.fear.map((fear) => Number(fear < 20)),
      });`,
  });
  await page.getByRole('group', { name: 'fear', exact: true }).getByText('needs a file for it').waitFor();
  await page.getByLabel('input fear', { exact: true }).selectOption('fear.csv');
  await page.locator('.submit').getByText('1 cell').waitFor();
  await button(page, 'Run the sweep').click();
  const [names, values] = (await download(page, 'results.csv')).split('\n').map((line) => line.split(','));
  // Of the 225 train rows, it holds those after the first of June.
  expect(Number(values[names.indexOf('trainExposure')])).toBe(74 / 225);
  await page.getByRole('link', { name: 'Change and run again' }).click();
  await page.locator('.submit').getByText('1 cell').waitFor();
  expect(await page.getByLabel('input fear', { exact: true }).inputValue()).toBe('fear.csv');
});

it('offers a viewer no Run, and signs every tab out at once', async () => {
  const context = await browser.newContext();
  onTestFinished(() => context.close());
  const [page, other] = await Promise.all([context.newPage(), context.newPage()]);
  await page.goto(`${home}#/new`);
  await signIn(page, as.view);
  await page.getByText('Starting a sweep needs the role').waitFor();
  expect(await button(page, 'Run the sweep').count()).toBe(0);
  await other.goto(home);
  await other.getByRole('heading', { name: 'Workers' }).waitFor();
  expect(await other.locator('a[href="#/new"]').count()).toBe(0);

  await button(page, 'Forget token').click();
  await other.getByRole('heading', { name: 'This farm needs a token' }).waitFor();
});

it('shows each user their own name for the same bytes', async () => {
  const dataset = await as.code.upload(priceFile(), 'first.csv');
  await as.other.upload(priceFile(), 'second.csv');
  const page = await openAs(as.code, '/new');
  await page.getByLabel('Or a file that the farm already has').selectOption({ label: 'first.csv' });
  await page.getByRole('heading', { name: 'first.csv' }).waitFor();
  const labelFor = async (user) =>
    (await user.json('/v1/plans', { body: { study: 'ou-fit', data: { dataset } } })).groups[0];
  expect(await Promise.all([as.code, as.other, as.submit].map(labelFor))).toEqual([
    'first.csv',
    'second.csv',
    'first.csv',
  ]);
});
