import { setFlagsFromString } from 'node:v8';

/**
 * Left alone, V8 lets the heap grow to four times what is in use, and keeps 128 MiB for short-lived objects. This holds
 * for the whole process, so the command line asks for it and the library leaves it to its host.
 */
export function keepHeapSmall(): void {
  setFlagsFromString('--heap-growing-percent=100');
  setFlagsFromString('--semi-space-growth-factor=1');
}
