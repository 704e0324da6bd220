import type { BrowserWindow } from 'electron';
import type { ArchiveAnswers } from '../preload/archive-contract.ts';
import type { Handlers } from './ipc.ts';
import type { JobProcesses } from './job-processes.ts';
import type { Workspace } from './workspace.ts';

export interface Services {
  window: BrowserWindow;
  processes: JobProcesses;
  workspace: Workspace;
}

export function archiveHandlers({ workspace }: Services): Pick<Handlers, keyof ArchiveAnswers> {
  return {
    readHistory: () => workspace.history(),
    labelRevision({ revisionId, name, note }) {
      workspace.project.labelRevision(revisionId, { name, note });
      return workspace.history();
    },
  };
}
