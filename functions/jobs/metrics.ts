import { Metrics } from '@aws-lambda-powertools/metrics';
import { METRIC_NAMESPACE, type MetricName } from './metric-names.ts';

/** Each figure goes out twice: for the service, which the stack names, and for its distributor. */
export function publishCounts(counts: Partial<Record<MetricName, number>>, distributor: string): void {
  for (const isOwn of [false, true]) {
    const metrics = new Metrics({ namespace: METRIC_NAMESPACE });
    if (isOwn) metrics.addDimension('distributor', distributor);
    for (const [name, count] of Object.entries(counts)) metrics.addMetric(name, 'Count', count);
    metrics.publishStoredMetrics();
  }
}
