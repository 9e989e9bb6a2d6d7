import { distributorName } from '../../engine/schema.ts';

/** The distributor that a body names, before it is validated, so that only its tables are loaded. */
export function distributorIn(body: unknown): string | undefined {
  const named = body as { distributor?: unknown; reading?: { distributor?: unknown } } | null;
  return distributorName.safeParse(named?.distributor ?? named?.reading?.distributor).data;
}
