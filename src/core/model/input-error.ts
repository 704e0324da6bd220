import type { z } from 'zod';

/** A fault in what the user gave us. Each problem names its place and its cause; the CLI exits 2 on it. */
export class InputError extends Error {
  readonly problems: string[];

  constructor(problems: string | string[]) {
    const list = [problems].flat();
    super(list.join('\n'));
    this.name = 'InputError';
    this.problems = list;
  }
}

/** Goes by name, because an error that has crossed a thread or a process has lost its class. */
export function isInputError(error: unknown): error is InputError {
  return error instanceof Error && error.name === 'InputError';
}

/** Validates `value`, and reports each fault as `origin: path: cause`. */
export function parseInput<Schema extends z.ZodType>(schema: Schema, value: unknown, origin: string): z.output<Schema> {
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  const problems = parsed.error.issues.map(({ path, message }) =>
    [origin, formatPath(path), message].filter(Boolean).join(': '),
  );
  throw new InputError([...new Set(problems)]);
}

function formatPath(path: readonly PropertyKey[]): string {
  return path.map((key, at) => (typeof key === 'number' ? `[${key}]` : `${at ? '.' : ''}${String(key)}`)).join('');
}
