// The Lab's runs go into the open project. Without one, they go into a project file among the user's app data.

import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { app } from 'electron';
import { isInputError } from '../core/model/input-error.ts';
import { labRunTitle } from '../core/present/lab-runs.ts';
import type { LabAnswers, ListedLabRun } from '../preload/lab-contract.ts';
import { listLabRuns, readLabRun } from '../store/lab-runs.ts';
import { openProject, type Project } from '../store/project.ts';
import type { Handlers } from './ipc.ts';
import type { Workspace } from './workspace.ts';

function labPath(): string {
  return join(app.getPath('userData'), 'lab-runs.meshwright');
}

/** A file that cannot be written to does not stop a run. The list of stored runs then says what is wrong with it. */
export async function withLabFile<Result>(work: (project: Project | undefined) => Promise<Result>): Promise<Result> {
  const project = await openProject(labPath(), { create: true }).catch((error: unknown) => {
    if (!isInputError(error)) throw error;
  });
  try {
    return await work(project && project.whyReadOnly === undefined ? project : undefined);
  } finally {
    project?.close();
  }
}

async function readLabFile<Result>(read: (project: Project) => Result): Promise<Result> {
  const project = await openProject(labPath(), { readOnly: true });
  try {
    return read(project);
  } finally {
    project.close();
  }
}

function listed(project: Project, store: ListedLabRun['store']): ListedLabRun[] {
  return listLabRuns(project).map(({ input, ...run }) => ({ ...run, store, title: labRunTitle({ ...run, input }) }));
}

export function labHandlers(workspace: Workspace): Pick<Handlers, keyof LabAnswers> {
  return {
    async listLabRuns() {
      const runs = workspace.path === undefined ? [] : listed(workspace.project, 'project');
      const problems: string[] = [];
      try {
        if (existsSync(labPath())) runs.push(...(await readLabFile((project) => listed(project, 'lab'))));
      } catch (error) {
        if (!isInputError(error)) throw error;
        problems.push(...error.problems);
      }
      return { runs: runs.sort((a, b) => b.startedAt.localeCompare(a.startedAt)), problems };
    },
    async readLabRun({ store, runId }) {
      const read = (project: Project): string => JSON.stringify(readLabRun(project, runId));
      return store === 'project' ? read(workspace.project) : readLabFile(read);
    },
  };
}
