#!/usr/bin/env node
import { loadEntry } from '../build/cache.js';

const { main } = await loadEntry('main').catch((error) => {
  console.error(process.env.CALFARM_DEBUG ? error : `calfarm: ${error.message}`);
  process.exit(1);
});
await main(process.argv.slice(2));
