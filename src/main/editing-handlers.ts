import type { BrowserWindow } from 'electron';
import { InputError, parseInput } from '../core/model/input-error.ts';
import { requirementsSchema } from '../core/model/requirements.ts';
import { savedWorkSchema } from '../core/model/work.ts';
import type { EditingAnswers } from '../preload/editing-contract.ts';
import { saveFile } from './file-dialogs.ts';
import type { Handlers } from './ipc.ts';
import type { Workspace } from './workspace.ts';

export function editingHandlers(window: BrowserWindow, workspace: Workspace): Pick<Handlers, keyof EditingAnswers> {
  return {
    saveWork({ path, json }) {
      if (path !== workspace.project.path) throw new InputError(`${path}: the project is no longer open`);
      workspace.project.saveWork(parseInput(savedWorkSchema, parsed(json), 'edits'));
      return null;
    },
    readWork: () => workspace.project.readWork() ?? null,
    keepRequirements({ importId, json }) {
      const { project } = workspace;
      const requirements = parseInput(requirementsSchema, parsed(json), 'edited requirements');
      const { warnings, choices, fileNames } = project.readImport(importId);
      const files = project.readImportedFiles(importId);
      const id = project.addImport({ files, requirements, warnings, choices, isEdited: true });
      return { id, createdAt: new Date().toISOString(), fileNames, warnings, choices, isEdited: true };
    },
    savePicture({ name, format, bytes }) {
      const stem = name.replace(/[^\p{L}\p{N}_-]+/gu, ' ').trim();
      return saveFile(window, `${stem}.${format}`, { name: format.toUpperCase(), extensions: [format] }, () => bytes);
    },
  };
}

function parsed(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    throw new InputError('The request holds no JSON.');
  }
}
