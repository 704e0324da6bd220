import { containers } from './containers/registry.ts';

/** The extensions of the files that can be imported, without the dot. */
export const IMPORT_FORMATS: string[] = containers.flatMap(({ formats }) => formats);
