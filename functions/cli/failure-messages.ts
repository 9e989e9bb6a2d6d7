import { messages } from '../../engine/message.ts';

/** In English the system says these itself. */
const SYSTEM_CAUSES: Record<string, string> = {
  ENOENT: 'No existe el archivo o la carpeta',
  ENOTDIR: 'Una parte de la ruta no es una carpeta',
  EISDIR: 'Se esperaba un archivo, y es una carpeta',
  EEXIST: 'Ya existe un archivo con ese nombre',
  EACCES: 'Falta el permiso',
  EPERM: 'Falta el permiso',
  EROFS: 'El disco es de solo lectura',
  EBUSY: 'Otro programa está usando el archivo',
  EMFILE: 'Hay demasiados archivos abiertos',
  ENAMETOOLONG: 'El nombre es demasiado largo',
  EIO: 'Falló la lectura o la escritura del disco',
  ECONNREFUSED: 'La conexión fue rechazada',
  ECONNRESET: 'La conexión se cortó',
  ETIMEDOUT: 'La conexión no respondió a tiempo',
  ENOTFOUND: 'No se encontró el servidor',
  ERR_SOCKET_BAD_PORT: 'El puerto no es válido',
};

/** Why nothing could be done. A library's own text is English, so Spanish gives its code instead. */
export const FAILURE = messages('cli.failure', {
  outputClosed: {
    en: 'The output was closed before everything was written.',
    es: 'La salida se cerró antes de que se escribiera todo.',
  },
  diskFull: {
    en: 'The disk is full. What was written may be incomplete: free some space and run this again.',
    es: 'El disco está lleno. Lo escrito puede estar incompleto: libere espacio y vuelva a ejecutar el comando.',
  },
  fileTooLarge: {
    en: 'A file reached the size that the system allows. What was written may be incomplete.',
    es: 'Un archivo alcanzó el tamaño que el sistema permite. Lo escrito puede estar incompleto.',
  },
  portInUse: {
    en: 'The port is in use. Choose another with --port.',
    es: 'El puerto está en uso. Elija otro con --port.',
  },
  localStore: ({ libraryText, code }: { libraryText: string; code: string }) => ({
    en: `The local store failed: ${libraryText}. Free the disk, or restore the store from a backup, and run this again.`,
    es: `Falló el almacén local (${code}). Libere espacio en el disco, o restaure una copia de seguridad, y vuelva a ejecutar el comando.`,
  }),
  store: ({ name, libraryText }: { name: string; libraryText: string }) => ({
    en: `The store could not be used (${name}: ${libraryText}). It is safe to run this again.`,
    es: `No se pudo usar el almacén (${name}). Puede volver a ejecutar el comando sin riesgo.`,
  }),
  system: ({ libraryText, code, path }: { libraryText: string; code: string; path: string | undefined }) => ({
    en: libraryText,
    es: `${SYSTEM_CAUSES[code] ?? 'Hubo un error inesperado'}${path ? `: ${path}` : ''} (${code}). Para ver el detalle técnico, use TARIFARIO_DEBUG=1.`,
  }),
});
