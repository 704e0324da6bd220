import { expect, test } from 'vitest';
import { checkTarball } from './electron-stand-in.ts';

test('a download with another hash is not unpacked', () => {
  expect(() => checkTarball(import.meta.filename)).toThrow('does not have the expected SHA-512');
});
