import type { BrowserWindow } from 'electron';
import type { ClusterRuns } from './cluster-runs.ts';
import type { HandedProject } from './handed-project.ts';
import type { JobProcesses } from './job-processes.ts';
import type { PendingEdits } from './pending-edits.ts';
import type { Workspace } from './workspace.ts';

/** What the handlers of requests work with. */
export interface Services {
  window: BrowserWindow;
  processes: JobProcesses;
  cluster: ClusterRuns;
  workspace: Workspace;
  edits: PendingEdits;
  handed: HandedProject;
}
