import { join } from 'node:path';
import { app, type BrowserWindow } from 'electron';
import { findExample } from '../core/import/examples.ts';
import { InputError } from '../core/model/input-error.ts';
import { DEFAULT_SEED } from '../core/model/settings.ts';
import type { OpenProject, Payload } from '../preload/contract.ts';
import { PROJECT_EXTENSION } from '../store/project.ts';
import type { ImportedFile } from '../store/records.ts';
import { chooseSpreadsheets, readNamedFile } from './file-dialogs.ts';
import type { JobProcesses } from './job-processes.ts';
import { withoutExtension } from './project-paths.ts';
import type { Workspace } from './workspace.ts';

type ImportRequest = Payload<'importFiles'>;

/** Gets files, has a utility process read them, and puts them into a project. */
export function createImporter(
  window: BrowserWindow,
  processes: JobProcesses,
  workspace: Workspace,
): (request: ImportRequest) => Promise<OpenProject | null> {
  /** Kept so that the user can supply a missing unit without choosing the files again. */
  let lastAttempt: ImportedFile[] = [];

  async function filesFrom(source: ImportRequest['source']): Promise<ImportedFile[]> {
    if (source.from === 'dialog') return chooseSpreadsheets(window);
    if (source.from === 'example') return readExample(source.name);
    return source.from === 'drop' ? source.files : lastAttempt;
  }

  return async ({ ticket, source, into }) => {
    const files = await filesFrom(source);
    if (files.length === 0) return null;
    const project = files.find(({ name }) => name.endsWith(`.${PROJECT_EXTENSION}`));
    if (project) throw new InputError(`${project.name}: this is a project. Open it with "Open project…".`);
    lastAttempt = files;
    const input = { files, unit: source.from === 'last-attempt' ? source.unit : undefined };
    const target = into === 'open-project' ? workspace.project : undefined;
    const imported = await processes.run(ticket, { job: 'import', input, seed: DEFAULT_SEED });
    if (!imported) return null;
    lastAttempt = [];
    if (!target) return workspace.create(withoutExtension(files[0].name), { files, ...imported });
    if (target !== workspace.project) throw new InputError('Another project was opened while the files were read.');
    target.addImport({ files, ...imported });
    return workspace.describe();
  };
}

function readExample(name: string): Promise<ImportedFile[]> {
  const example = findExample(name);
  if (!example) throw new InputError(`There is no example named "${name}".`);
  return Promise.all(example.files.map((file) => readNamedFile(join(app.getAppPath(), 'resources/examples', file))));
}
