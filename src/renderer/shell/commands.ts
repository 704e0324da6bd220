import type { Command } from '../../preload/contract.ts';
import { importing } from '../import/importing.svelte.ts';
import { workbench } from '../state/workbench.svelte.ts';

/** What each item of the menu does. */
export const COMMANDS: Record<Command, () => void> = {
  'open-spreadsheet': () => importing.choose('new-project'),
  'open-project': () => workbench.openProject(),
  design: () => workbench.design(),
  'save-report': () => workbench.save('report'),
  'save-design': () => workbench.save('design'),
  'save-workbook': () => workbench.saveWorkbook(),
  'save-template': () => workbench.saveTemplate(),
};
