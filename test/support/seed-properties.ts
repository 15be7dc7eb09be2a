import fc from 'fast-check';

// A property that fails must fail on every machine. FC_SEED explores other cases.
fc.configureGlobal({ seed: Number(process.env.FC_SEED ?? 1) });
