import { shippedTables } from '../files/shipped.ts';
import { deployedTariffs } from '../store/deployed-tariffs.ts';
import { seedTables } from '../tariffs/publish.ts';

export const handler = async (): Promise<void> => seedTables(deployedTariffs(), await shippedTables());
