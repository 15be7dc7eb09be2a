import type * as Tables from './parquet/tables.ts';

/** What results and groups can be written as. Each is also the files' extension. */
export const FILE_FORMATS = ['csv', 'parquet'] as const;
export type FileFormat = (typeof FILE_FORMATS)[number];

/** Loaded only for a sweep that asks for it. */
export const loadParquet = (): Promise<typeof Tables> => import('./parquet/tables.ts');

export const PARQUET_TYPE = 'application/vnd.apache.parquet';
