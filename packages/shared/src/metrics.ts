import { collectDefaultMetrics, Registry } from 'prom-client';

// Gauges whose names end in _total, which Prometheus reserves for counters.
const MISNAMED = ['handles', 'requests', 'resources'].map((kind) => `calfarm_nodejs_active_${kind}_total`);

/** A registry with the process's own metrics. */
export function createRegistry(): Registry {
  const register = new Registry();
  collectDefaultMetrics({ register, prefix: 'calfarm_', eventLoopMonitoringPrecision: 50 });
  for (const name of MISNAMED) register.removeSingleMetric(name);
  return register;
}
