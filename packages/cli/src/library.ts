export { defineStudy } from '@calfarm/sweep';
