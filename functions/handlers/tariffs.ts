import { tariffEndpoints } from '../api/endpoints/tariffs.ts';
import { httpHandler } from '../api/handler.ts';
import { deployedTariffs } from '../store/deployed-tariffs.ts';

export const handler = httpHandler(tariffEndpoints(deployedTariffs()));
