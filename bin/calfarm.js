#!/usr/bin/env node
import { loadEntry } from '../build/cache.js';

const args = process.argv.slice(2);
const command = /^[a-z]{1,20}$/.exec(args[0] ?? '')?.[0] ?? 'help';
const { main } = await loadEntry('main', `main-${command}`).catch((error) => {
  console.error(process.env.CALFARM_DEBUG ? error : `calfarm: ${error.message}`);
  process.exit(1);
});
await main(args);
