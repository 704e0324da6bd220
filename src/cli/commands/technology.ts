import type { Command } from 'commander';
import { DEFAULT_TECHNOLOGY } from '../../core/cost/default-technology.ts';
import { printJson } from '../output.ts';

export function addTechnologyCommand(program: Command): void {
  program
    .command('technology')
    .description('print the default technology as JSON, to edit and pass to --technology')
    .action(() => printJson(DEFAULT_TECHNOLOGY));
}
