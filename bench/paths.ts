import { fileURLToPath } from 'node:url';

/** The project's folder, seen from this source file and from its bundle in `out`. */
export const ROOT = fileURLToPath(new URL('..', import.meta.url));
