import { Metrics } from '@aws-lambda-powertools/metrics';
import { METRIC_NAMESPACE, type MetricName } from './metric-names.ts';

/** The dimensions are the service name, which the stack sets, and the distributor. */
export function publishCounts(counts: Partial<Record<MetricName, number>>, distributor?: string): void {
  const metrics = new Metrics({ namespace: METRIC_NAMESPACE });
  if (distributor) metrics.addDimension('distributor', distributor);
  for (const [name, count] of Object.entries(counts)) metrics.addMetric(name, 'Count', count);
  metrics.publishStoredMetrics();
}
