import { Option } from 'commander';
import type { DesignResult } from '../core/model/design-result.ts';
import type { CommonOptions } from './options/common-options.ts';
import { EXIT, printDiagnostics, printResult } from './output.ts';
import { designSummary } from './summaries/design-summary.ts';

export interface VerdictOptions extends CommonOptions {
  explain?: boolean;
}

export function explainOption(): Option {
  return new Option('--explain', 'say for every port what keeps it from being smaller');
}

/** How `design` and `verify` end: the result, verified or not, then the reasons and the exit status. */
export function printVerdict(result: DesignResult, options: VerdictOptions): void {
  printResult(options, result, () => designSummary(result, options.explain));
  if (result.verified) return;
  printDiagnostics(
    'problem',
    result.problems.map(({ message }) => message),
  );
  process.exitCode = EXIT.notVerified;
}
