import {
  type PriceOptions,
  priceOptionsSchema,
  type SurfaceOptions,
  surfaceOptionsSchema,
} from '@calfarm/market-data';
import * as z from 'zod';
import { parseField, refuseUnknownKeys } from '../fields.ts';

/** Every key under `data` that says how a file is read, of prices or of option quotes. */
export function readOptionSchemas(): Record<string, z.ZodType> {
  return { ...surfaceOptionsSchema.shape, ...priceOptionsSchema.shape };
}

/** Checks options for a file of unknown kind. From a flag or a query they are text, whatever their type. */
export function checkReadOptions(options: Record<string, unknown>): PriceOptions & SurfaceOptions {
  const schemas = readOptionSchemas();
  refuseUnknownKeys(options, Object.keys(schemas), 'data');
  const checked = Object.entries(options).map(([key, value]) => [
    key,
    parseTyped(schemas[key], value, `data.${key}`),
  ]);
  return Object.fromEntries(checked) as PriceOptions & SurfaceOptions;
}

/** Parses text as it is where the schema takes it, and else as the number, boolean or list that it spells. */
export function parseTyped<T>(schema: z.ZodType<T>, value: unknown, field: string): T {
  if (typeof value !== 'string' || schema.safeParse(value).success) return parseField(schema, value, field);
  const number = value.trim() === '' ? NaN : Number(value);
  const boolean = z.stringbool().safeParse(value).data;
  const spelled = [number, boolean, value.split(/ *, */)].find(
    (each) => each !== undefined && schema.safeParse(each).success,
  );
  return parseField(schema, spelled ?? (Number.isNaN(number) ? value : number), field);
}
