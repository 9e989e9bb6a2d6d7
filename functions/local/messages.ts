import { messages } from '../../engine/message.ts';

export const SAY = messages('local', {
  badPath: {
    en: 'The path is not validly percent-encoded.',
    es: 'La ruta tiene mal codificado un signo %.',
  },
  otherHost: {
    en: 'This server answers as 127.0.0.1 or localhost. Behind a proxy, list its name in TARIFARIO_HOSTS.',
    es: 'Este servidor responde como 127.0.0.1 o localhost. Detrás de un proxy, agregue su nombre a TARIFARIO_HOSTS.',
  },
  noSuchRoute: {
    en: 'There is no such route. /openapi.json lists them.',
    es: 'La ruta no existe. Están todas en /openapi.json.',
  },
  otherMethod: ({ methods }: { methods: string }) => ({
    en: `This route takes ${methods}.`,
    es: `Esta ruta admite ${methods}.`,
  }),
  noToken: {
    en: 'The back office needs "Authorization: Bearer" with its token.',
    es: 'La administración necesita "Authorization: Bearer" con su clave: la de TARIFARIO_TOKEN, o la del archivo token del almacén.',
  },
  badLink: {
    en: 'The link is wrong or has expired. GET the job for a new one.',
    es: 'El enlace está mal o venció. Consulte el trabajo con GET para obtener otro.',
  },
  fileGone: {
    en: 'The file is gone.',
    es: 'El archivo ya no existe.',
  },
});
