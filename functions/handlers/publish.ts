import { publishEndpoints } from '../api/endpoints/publish.ts';
import { httpHandler } from '../api/handler.ts';
import { deployedTariffs } from '../store/deployed-tariffs.ts';

export const handler = httpHandler(publishEndpoints(deployedTariffs()));
