#!/usr/bin/env node
import { loadEntry } from '../build/cache.js';

const { main } = await loadEntry('main');
await main(process.argv.slice(2));
