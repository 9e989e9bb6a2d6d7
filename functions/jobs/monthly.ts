import { addMonths, monthOf } from '../../engine/calendar.ts';
import { dateIn } from '../store/issue-date.ts';
import type { JobRef } from './job.ts';
import { createJob, type JobHost, startJob } from './requests.ts';
import { statusOf } from './status.ts';

export interface MonthlyEvent {
  distributor: string;
  timeZone: string;
  apply: boolean;
  /** When the schedule was due, which a late or repeated delivery doesn't change. */
  time: string;
}

export const monthlyJob = (distributor: string, month: string): JobRef => ({
  kind: 'reconciliations',
  distributor,
  id: `monthly-${month}`,
});

/** Reconciles the month that has just ended where the distributor is. */
export async function startMonthly(
  host: JobHost,
  { distributor, timeZone, apply, time }: MonthlyEvent,
): Promise<JobRef> {
  const month = addMonths(monthOf(dateIn(timeZone, new Date(time))), -1);
  const job = monthlyJob(distributor, month);
  const status = await statusOf(host.objects, job);
  if (!status) await createJob(host.objects, job, { month, apply, by: 'schedule' });
  if (status?.state !== 'cancelled') await startJob(host, job);
  return job;
}
