import type { z } from 'zod';

export interface Simulated {
  open?: Float64Array;
  close: Float64Array;
  /** It sets the dates, which are weekdays without it. */
  periodsPerYear?: number;
}

/** A model behind `calfarm simulate`. Each parameter becomes a flag; the command adds the dates and the seed. */
export interface Simulator<Shape extends z.ZodRawShape = z.ZodRawShape> {
  name: string;
  description: string;
  /** Each with `.describe()` and a default. */
  params: Shape;
  /** Throws an InputError where the parameters give no path. */
  simulate(params: z.output<z.ZodObject<Shape>>, seed: number): Simulated;
}

export function defineSimulator<Shape extends z.ZodRawShape>(simulator: Simulator<Shape>): Simulator {
  return simulator as Simulator;
}
