import { quoteEndpoints } from '../api/endpoints/quote.ts';
import { httpHandler } from '../api/handler.ts';
import { deployedTariffs } from '../store/deployed-tariffs.ts';

export const handler = httpHandler(quoteEndpoints(deployedTariffs()));
