import { basename, dirname } from 'node:path';
import { dialog, type BrowserWindow } from 'electron';
import type { z } from 'zod';
import { formatJson } from '../core/export/format-json.ts';
import type { JobName } from '../core/jobs/registry.ts';
import { InputError } from '../core/model/input-error.ts';
import { rtlCheckSchema, synthesisSchema } from '../core/model/rtl-result.ts';
import type { RtlAnswers } from '../preload/rtl-contract.ts';
import type { Project } from '../store/project.ts';
import { describeConflicts, planRtlExport, type Conflict } from '../tools/plan-rtl-export.ts';
import { writeRtl } from '../tools/write-rtl.ts';
import { chooseFolder, chooseLiberty, saveFile } from './file-dialogs.ts';
import type { Handlers } from './ipc.ts';
import { runAndRecord } from './recorded-runs.ts';
import type { Services } from './services.ts';

export function rtlHandlers({ window, processes, workspace }: Services): Pick<Handlers, keyof RtlAnswers> {
  return {
    readRtl: ({ revisionId }) => ({
      check: newest(workspace.project, revisionId, 'verify-rtl', rtlCheckSchema),
      synthesis: newest(workspace.project, revisionId, 'synthesize', synthesisSchema),
    }),
    async exportRtl({ ticket, revisionId }) {
      const { project } = workspace;
      const { design, result } = project.readRevision(revisionId);
      // A design that has no RTL is refused before a folder is asked for.
      const rtl = await processes.run(ticket, { job: 'export-rtl', input: { design }, seed: result.seed });
      const path = rtl && (await chooseFolder(window, 'Choose a folder for the RTL', dirname(project.path)));
      if (!rtl || !path) return null;
      const { conflicts } = planRtlExport(path, rtl.files);
      if (conflicts.length > 0 && !(await mayGiveUp(window, path, conflicts))) return null;
      const { removed, warnings } = writeRtl(path, rtl.files, { force: conflicts.map(({ name }) => name) });
      const verdict = result.verified ? [] : ['The design is not verified.'];
      return { path, removed, warnings: [...verdict, ...rtl.warnings, ...warnings] };
    },
    synthesize: ({ ticket, revisionId }) =>
      workspace.holding(async (project) => {
        const { design, result } = workspace.project.readRevision(revisionId);
        const liberty = await chooseLiberty(window);
        if (liberty === undefined) return null;
        const input = { design, library: basename(liberty) };
        const order = {
          ticket,
          job: 'synthesize' as const,
          input,
          seed: result.seed,
          fromRevisionId: revisionId,
          liberty,
        };
        const finished = await runAndRecord(processes, project, order);
        return finished && { runId: finished.runId };
      }),
    async saveCalibration({ ticket, revisionId }) {
      const { project } = workspace;
      const synthesis = newest(project, revisionId, 'synthesize', synthesisSchema);
      if (!synthesis) throw new InputError(`Revision ${revisionId} has not been synthesised.`);
      const input = { runs: [synthesis], technology: project.readRevision(revisionId).design.technology };
      const fitted = await processes.run(ticket, { job: 'calibrate', input, seed: 0 });
      if (!fitted) return null;
      const path = project.path.replace(/(\.meshwright)?$/, '-technology.json');
      const saved = await saveFile(window, path, { name: 'JSON', extensions: ['json'] }, () =>
        formatJson(fitted.technology),
      );
      return saved && { ...fitted, ...saved };
    },
  };
}

async function mayGiveUp(window: BrowserWindow, folder: string, conflicts: Conflict[]): Promise<boolean> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'warning',
    message: `Replace files in ${folder}?`,
    detail: describeConflicts(conflicts).join('\n\n'),
    buttons: ['Cancel', 'Replace'],
    defaultId: 0,
    cancelId: 0,
  });
  return response === 1;
}

function newest<Schema extends z.ZodType>(
  project: Project,
  revisionId: number,
  job: JobName,
  schema: Schema,
): z.output<Schema> | undefined {
  const run = project
    .listRuns()
    .findLast((one) => one.revisionId === revisionId && one.job === job && one.status === 'done');
  return run && project.readRunOutput(run.id, schema);
}
