export const METRIC_NAMESPACE = 'Tarifario';
export type MetricName =
  'BillsIssued' | 'RowsRefused' | 'ReconciliationFindings' | 'DaysOfPricesLeft' | 'MonthsUnreconciled' | 'JobsFailed';
