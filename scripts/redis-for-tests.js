import { program } from '../test/support/programs.ts';

export const ensureRedisServer = () => program('redis-server');
