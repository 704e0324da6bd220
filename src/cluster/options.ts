import { parse } from 'shell-quote';
import { InputError } from '../core/model/input-error.ts';
import { countUpTo } from '../core/model/work-limits.ts';

export const CLUSTERS = ['slurm'] as const;
export const DEFAULT_RETRIES = 1;
export const retriesSchema = countUpTo('retries', { least: 0 });

export interface SbatchOptions {
  words: string[];
  /** The most tasks that run at once. */
  throttle?: number;
}

/** Ours to set, or they would keep the array from being followed. */
const RESERVED = ['array', 'chdir', 'output', 'error', 'open-mode', 'wrap', 'wait', 'test-only', 'quiet'];
/** Their letters, also after others that take no value. */
const RESERVED_LETTER = /^-[HOsv]*[aDoeWQ]/;
const THROTTLE = /^--array=%([1-9]\d*)$/;

/** Splits at spaces and honours quotes, as a shell does. Nothing is expanded, and no shell ever sees the words. */
export function parseSbatchOptions(texts: string[]): SbatchOptions {
  const all = texts.flatMap(wordsOf);
  const words = all.filter((word) => !THROTTLE.test(word));
  const reserved = words.find(isReserved);
  if (reserved !== undefined) {
    const hint = /^(--array|-a)/.test(reserved) ? ' To run at most N tasks at once, give --array=%N.' : '';
    throw new InputError(`sbatch options: ${reserved} cannot be used, since Meshwright sets up the array.${hint}`);
  }
  // sbatch takes the first word that is no option, nor an option's value, for the script.
  const stray = words.find((word, at) => !word.startsWith('-') && !/^(-\w|--[\w-]+)$/.test(words[at - 1] ?? ''));
  if (stray !== undefined) throw new InputError(`sbatch options: "${stray}" is not an option, nor the value of one.`);
  const throttle = all.map((word) => THROTTLE.exec(word)?.[1]).findLast(Boolean);
  return { words, throttle: throttle === undefined ? undefined : Number(throttle) };
}

/** sbatch takes the start of an option's name for the whole. */
function isReserved(word: string): boolean {
  const start = /^--([^=]*)/.exec(word)?.[1];
  return start === undefined ? RESERVED_LETTER.test(word) : RESERVED.some((name) => name.startsWith(start));
}

function wordsOf(text: string): string[] {
  const refuse = (cause: string): never => {
    throw new InputError(`sbatch options: ${cause}`);
  };
  if (/['"]/.test(text.replace(/\\.|'[^']*'|"(\\.|[^"\\])*"/g, ''))) refuse('a quote is not closed.');
  if (text.replace(/'[^']*'/g, '').includes('$')) refuse('variables are not expanded. Give the value itself.');
  return parse(text).map((entry) => {
    if (typeof entry === 'string') return entry;
    if ('pattern' in entry) return entry.pattern;
    return refuse(`put quotes around a value that holds "${'op' in entry ? entry.op : '#'}".`);
  });
}
