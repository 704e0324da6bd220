import { getSystemErrorMap } from 'node:util';

/** "no such file or directory", without the code and the call. */
export function causeOf(error: unknown): string {
  const { code, errno, message } = error as NodeJS.ErrnoException;
  // On Windows, Excel locks a file for as long as it shows it.
  if (code === 'EBUSY') return 'it is busy or locked; close it in any program that has it open';
  return (errno === undefined ? undefined : getSystemErrorMap().get(errno)?.[1]) ?? message;
}
