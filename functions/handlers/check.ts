import { checkEndpoints } from '../api/endpoints/check.ts';
import { httpHandler } from '../api/handler.ts';
import { deployedTariffs } from '../store/deployed-tariffs.ts';

export const handler = httpHandler(checkEndpoints(deployedTariffs()));
