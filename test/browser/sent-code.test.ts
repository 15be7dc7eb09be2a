import { expect, it } from 'vitest';
import { studySource } from '../package/user-folder.ts';
import { testScope } from '../support/scope.ts';
import { startTeamFarm } from '../support/team.ts';
import { download, openPage, startChromium } from './chromium.ts';

it('sends a study from the form, and an edit of it with the same values', async () => {
  const scope = testScope();
  const [browser, { api, as }] = await Promise.all([startChromium(scope), startTeamFarm(scope)]);
  const { page } = await openPage(browser);
  const signIn = async ({ token }) => {
    await page.getByLabel('Token').fill(token);
    await page.getByRole('button', { name: 'Continue' }).click();
  };
  const choose = (source) =>
    page
      .getByLabel('Study file')
      .setInputFiles({ name: 'mine.ts', mimeType: 'text/plain', buffer: Buffer.from(source) });
  async function run(description, keys) {
    await choose(studySource(`description: '${description}', ${keys}`));
    await page.getByText(description).waitFor();
    await page.getByText('2 cells').waitFor();
    await page.getByRole('button', { name: 'Run the sweep' }).click();
    return download(page, 'results.csv');
  }

  await page.goto(`${api.url}/#/new`);
  await signIn(as.code);
  await choose('export default {');
  await page.getByText('mine.ts, line 1').waitFor();
  expect(await run('The first try', 'starter: { x: [2, 3] }')).toBe('x,y,error\n2,4,\n3,9,\n');
  await page.getByRole('link', { name: 'Change and run again' }).click();
  expect(await run('An edit', 'evaluate: ({ x }) => ({ y: -x })')).toBe('x,y,error\n2,-2,\n3,-3,\n');

  await page.getByRole('link', { name: 'Sweeps', exact: true }).click();
  await page.getByRole('button', { name: 'Delete' }).nth(1).waitFor();
  await page.getByRole('button', { name: 'Forget token' }).click();
  await signIn(as.other);
  await page.getByText('other (code)').waitFor();
  await page.getByLabel('Download report.html').nth(1).waitFor();
  expect(await page.getByRole('button', { name: 'Delete' }).count()).toBe(0);
});
