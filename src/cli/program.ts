import { Command } from 'commander';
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
import { addMemoryCommand } from './commands/memory.ts';
import { addPaperCommand } from './commands/paper.ts';
import { addPlaceCommand } from './commands/place.ts';
import { addRankCommand } from './commands/rank.ts';
import { addSimulateCommand } from './commands/simulate.ts';
import { addSweepCommand } from './commands/sweep.ts';
import { addSynthesizeCommand } from './commands/synthesize.ts';
import { addTechnologyCommand } from './commands/technology.ts';
import { addVerifyCommand } from './commands/verify.ts';
import { VERSION } from '../tools/installation.ts';
import { addCommonOptions } from './options/common-options.ts';
import { GROUPED_HELP } from './options/help-groups.ts';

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
  addPaperCommand,
  addArchitecturesCommand,
  addCmpCommand,
  addMemoryCommand,
  addListCommand,
  addTechnologyCommand,
];

export function createProgram(): Command {
  const program = new Command('meshwright')
    .description('From a spreadsheet of bandwidth and latency requirements to the smallest verified network-on-chip.')
    .version(VERSION)
    .showHelpAfterError('Add --help to see the usage.')
    .configureHelp(GROUPED_HELP)
    .exitOverride();
  for (const addCommand of COMMANDS) addCommand(program);
  program.commands.forEach(addCommonOptions);
  return program;
}
