import { adviceEndpoints } from '../api/endpoints/advice.ts';
import { httpHandler } from '../api/handler.ts';
import { deployedTariffs } from '../store/deployed-tariffs.ts';

export const handler = httpHandler(adviceEndpoints(deployedTariffs()));
