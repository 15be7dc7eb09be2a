import { formatSeconds, type Ratio } from '../comparison.ts';
import { Optuna, searchAdaptively } from './contestants.ts';
import { PROBLEMS } from './problems.ts';

const [problem] = PROBLEMS.filter(({ name }) => name.startsWith('Styblinski'));

/** The least of several runs' seconds for one cell, over the cells from `first` on. */
function secondsPerCell(runs: number, cells: number, first = 0): number {
  const times = Array.from({ length: runs }, (_, seed) => {
    const { seconds } = searchAdaptively(problem, cells, seed);
    return (seconds[cells - 1] - seconds[first]) / (cells - first);
  });
  return Math.min(...times);
}

/** What picking cells costs, without computing them. quality.ts compares what the searches find. */
export async function search(): Promise<Ratio[]> {
  const optuna = new Optuna();
  const tpe = (await optuna.search('TPE', problem, 200, 1)).seconds[199] / 200;
  optuna.close();
  const late = secondsPerCell(1, 100_000, 50_000);
  const early = secondsPerCell(5, 2000);
  const short = secondsPerCell(20, 200);
  return [
    {
      what: `An adaptive search's own time, 200 cells of ${problem.name}`,
      against: "Optuna's TPE",
      ratio: short / tpe,
      goal: { atMost: 0.01 },
      detail: `${formatSeconds(short)} against ${formatSeconds(tpe)} a cell`,
    },
    {
      what: 'Its time for a cell in the second half of 100,000',
      against: 'a search of 2,000',
      ratio: late / early,
      goal: { atMost: 1 },
      detail: `${formatSeconds(late)} against ${formatSeconds(early)}`,
    },
  ];
}
