#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { isInputError } from '../core/model/input-error.ts';
import { isDeadlockRisk } from '../core/route/deadlock-risk.ts';
import { addArchitecturesCommand } from './commands/architectures.ts';
import { addCalibrateCommand } from './commands/calibrate.ts';
import { addCheckCommand } from './commands/check.ts';
import { addCmpCommand } from './commands/cmp.ts';
import { addCompareCommand } from './commands/compare.ts';
import { addDesignCommand } from './commands/design.ts';
import { addExploreCommand } from './commands/explore.ts';
import { addExportCommand } from './commands/export.ts';
import { addHistoryCommand } from './commands/history.ts';
import { addImportCommand } from './commands/import.ts';
import { addLimitCommand } from './commands/limit.ts';
import { addListCommand } from './commands/list.ts';
import { addPlaceCommand } from './commands/place.ts';
import { addRankCommand } from './commands/rank.ts';
import { addSimulateCommand } from './commands/simulate.ts';
import { addSweepCommand } from './commands/sweep.ts';
import { addSynthesizeCommand } from './commands/synthesize.ts';
import { addTechnologyCommand } from './commands/technology.ts';
import { addVerifyCommand } from './commands/verify.ts';
import { VERSION } from '../tools/installation.ts';
import { addCommonOptions } from './options/common-options.ts';
import { EXIT, printDiagnostics, printJson } from './output.ts';

const COMMANDS = [
  addImportCommand,
  addPlaceCommand,
  addDesignCommand,
  addVerifyCommand,
  addCheckCommand,
  addExploreCommand,
  addCompareCommand,
  addHistoryCommand,
  addExportCommand,
  addSynthesizeCommand,
  addCalibrateCommand,
  addSimulateCommand,
  addSweepCommand,
  addLimitCommand,
  addRankCommand,
  addArchitecturesCommand,
  addCmpCommand,
  addListCommand,
  addTechnologyCommand,
];

const program = new Command('meshwright')
  .description('From a spreadsheet of bandwidth and latency requirements to the smallest verified network-on-chip.')
  .version(VERSION)
  .showHelpAfterError('Add --help to see the usage.')
  .exitOverride();
for (const addCommand of COMMANDS) addCommand(program);
program.commands.forEach(addCommonOptions);

// A reader that has seen enough, such as `head`, is no fault of ours.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

// The status is set and never forced with process.exit, which would cut short the output to a pipe.
try {
  await program.parseAsync();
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
