import { isInputError } from '../core/model/input-error.ts';

/** What to tell the user about an error. One that is our fault also goes to standard error, with its stack. */
export function problemsOf(error: unknown): string[] {
  if (isInputError(error)) return error.message.split('\n');
  // Node's message for a failed system call already names the path and the cause.
  if (error instanceof Error && 'syscall' in error) return [error.message];
  console.error(error);
  return [`Meshwright failed unexpectedly: ${error instanceof Error ? error.message : String(error)}`];
}
