import { formatJson } from '../core/export/format-json.ts';
import type { CommonOptions } from './options/common-options.ts';

/** A fault of ours has a status of its own (EX_SOFTWARE), so that no script takes it for a verdict. */
export const EXIT = { notVerified: 1, badInput: 2, internalFault: 70, interrupted: 130 };

export function printJson(document: unknown): void {
  process.stdout.write(formatJson(document));
}

/** The result on standard output: the document for scripts, or the summary's lines for people. */
export function printResult({ json }: CommonOptions, document: unknown, summary: () => string[]): void {
  if (json) printJson(document);
  else process.stdout.write(printable(`${summary().join('\n').trimEnd()}\n`));
}

export function printDiagnostics(label: 'error' | 'warning' | 'problem' | 'note', messages: string[]): void {
  process.stderr.write(printable(messages.map((message) => `${label}: ${message}\n`).join('')));
}

/** Names and notes may be someone else's, and a terminal obeys control characters. */
function printable(text: string): string {
  return text.replace(/(?![\n\t])\p{Cc}/gu, ' ');
}
