import type { DesignResult } from '../core/model/design-result.ts';
import type { CommonOptions } from './options/common-options.ts';
import { EXIT, printDiagnostics, printResult } from './output.ts';
import { designSummary } from './summaries/design-summary.ts';

/** How `design` and `verify` end: the result, verified or not, then the reasons and the exit status. */
export function printVerdict(result: DesignResult, options: CommonOptions): void {
  printResult(options, result, () => designSummary(result));
  if (result.verified) return;
  printDiagnostics(
    'problem',
    result.problems.map(({ message }) => message),
  );
  process.exitCode = EXIT.notVerified;
}
