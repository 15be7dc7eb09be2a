// Which decay makes an exponentially weighted variance the best forecast of tomorrow's?
import { CellError, defineStudy, periodsPerYear, requirePositive, z } from 'calfarm';

export default defineStudy({
  name: 'ewma',
  description: 'An exponentially weighted variance, scored by the likelihood of each next return.',
  data: 'series',
  params: {
    shrink: z
      .number()
      .min(0)
      .max(1)
      .default(0)
      .describe('The weight of the variance of all earlier returns.'),
    decay: z.number().gt(0).lt(1).describe('The share of the variance that is kept each row.'),
  },
  metrics: {
    logLikelihood: { description: 'The mean normal log likelihood of a return.', best: 'highest' },
    volatility: { description: 'The last forecast, annualised.', percent: true },
  },
  objective: 'logLikelihood',
  checkData: requirePositive,

  evaluate({ shrink, decay }, { data }) {
    const warmUp = 50;
    let [recent, overall, forecast, total] = [0, 0, 0, 0];
    for (let t = 1; t < data.close.length; t++) {
      const square = Math.log(data.close[t] / data.close[t - 1]) ** 2;
      if (t > warmUp) total -= (Math.log(2 * Math.PI * forecast) + square / forecast) / 2;
      overall += (square - overall) / t;
      recent = t > warmUp ? decay * recent + (1 - decay) * square : overall;
      forecast = shrink * overall + (1 - shrink) * recent;
    }
    const scored = data.close.length - 1 - warmUp;
    if (scored < 1) throw new CellError(`it takes more than ${warmUp} returns`);
    return { logLikelihood: total / scored, volatility: Math.sqrt(forecast * periodsPerYear(data)) };
  },
});
