#!/usr/bin/env node
import { CommanderError } from 'commander';
import { isInputError } from '../core/model/input-error.ts';
import { isDeadlockRisk } from '../core/route/deadlock-risk.ts';
import { keepHeapSmall } from '../threads/small-heap.ts';
import { EXIT, printDiagnostics, printJson } from './output.ts';
import { createProgram } from './program.ts';

keepHeapSmall();

// A reader that has seen enough, such as `head`, is no fault of ours.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

// The status is set and never forced with process.exit, which would cut short the output to a pipe.
try {
  await createProgram().parseAsync();
} catch (error) {
  if (!(error instanceof CommanderError && error.exitCode === 0)) fail(error);
}

function fail(error: unknown): void {
  let errors: string[];
  if (error instanceof CommanderError) {
    errors = [error.message.replace(/^error: /, '')];
    process.exitCode = EXIT.badInput;
  } else if (isInputError(error)) {
    errors = error.message.split('\n');
    printDiagnostics('error', errors);
    process.exitCode = isDeadlockRisk(error) ? EXIT.notVerified : EXIT.badInput;
  } else {
    errors = [String(error)];
    console.error('Meshwright failed through a fault of its own:', error);
    process.exitCode = EXIT.internalFault;
  }
  // The arguments may not have been parsed this far.
  if (process.argv.includes('--json')) printJson({ errors });
}
