// Apart from the schemas, so that the command starts without zod.

/** The version of the API's internal routes. Raise it when a change to one would break the command of an earlier release. */
export const PROTOCOL = 1;
