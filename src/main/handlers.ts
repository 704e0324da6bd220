import { app, type BrowserWindow } from 'electron';
import { renderExplorationReport } from '../core/export/exploration-report.ts';
import { formatJson } from '../core/export/format-json.ts';
import { renderReport } from '../core/export/report.ts';
import { renderTemplate, renderWorkbook } from '../core/export/workbook.ts';
import { IMPORT_FORMATS } from '../core/import/formats.ts';
import { InputError } from '../core/model/input-error.ts';
import { PATTERNS } from '../core/simulate/patterns/registry.ts';
import { archiveHandlers } from './archive-handlers.ts';
import { desktopHandlers } from './desktop-handlers.ts';
import { editingHandlers } from './editing-handlers.ts';
import { keepExplored, readExploration } from './explorations.ts';
import { chooseConfiguration, chooseProjectPath, chooseTechnology, chooseTrace, saveFile } from './file-dialogs.ts';
import { Importer } from './importer.ts';
import type { Handlers } from './ipc.ts';
import type { JobProcesses } from './job-processes.ts';
import { designMultiprocessor } from './multiprocessor.ts';
import type { PendingEdits } from './pending-edits.ts';
import { printPdf } from './print-pdf.ts';
import { withoutExtension } from './project-paths.ts';
import { recentProjectPaths } from './recent-projects.ts';
import { runAndRecord } from './recorded-runs.ts';
import { rtlHandlers } from './rtl-handlers.ts';
import { Workspace } from './workspace.ts';

const WORKBOOK = { name: 'Workbook', extensions: ['xlsx'] };

/** What main does for each request of the contract. The payloads have been validated. */
export function createHandlers(window: BrowserWindow, processes: JobProcesses, edits: PendingEdits): Handlers {
  const workspace = new Workspace(() => edits.flush());
  const importer = new Importer(window, processes, workspace);
  return {
    ...archiveHandlers({ window, processes, workspace }),
    ...desktopHandlers(window, edits),
    ...editingHandlers(window, workspace),
    ...rtlHandlers({ window, processes, workspace }),
    readStartPage: () => ({
      version: app.getVersion(),
      formats: IMPORT_FORMATS,
      recent: recentProjectPaths().map((path) => ({ name: withoutExtension(path), path })),
    }),
    previewImport: (request) => importer.preview(request),
    reviseImport: (request) => importer.revise(request),
    applyImport: (request) => importer.apply(request),
    discardImport: () => importer.discard(),
    openExample: (request) => importer.openExample(request),
    saveWorkbook({ importId, result }) {
      const { requirements } = workspace.project.readImport(importId);
      const judged = result && workspace.readResult(result);
      const path = workspace.project.path.replace(/(\.meshwright)?$/, `-${result?.revisionId ?? 'requirements'}.xlsx`);
      return saveFile(window, path, WORKBOOK, () =>
        renderWorkbook(judged?.design.requirements ?? requirements, judged?.result),
      );
    },
    saveTemplate: () => saveFile(window, 'requirements.xlsx', WORKBOOK, renderTemplate),
    chooseConfiguration: () => chooseConfiguration(window),
    async openProject({ recentPath }) {
      if (recentPath !== undefined && !recentProjectPaths().includes(recentPath)) {
        throw new InputError(`${recentPath}: this is not a recent project, or it has been moved`);
      }
      const path = recentPath ?? (await chooseProjectPath(window));
      return path === undefined ? null : workspace.open(path);
    },
    readImport: ({ importId }) => workspace.project.readImport(importId),
    readResult: (which) => workspace.readResult(which),
    saveResult({ as, ...which }) {
      const { design, result } = workspace.readResult(which);
      const stem = workspace.project.path.replace(/(\.meshwright)?$/, `-${which.revisionId}`);
      // Whoever reads the report must also learn what the import left out.
      const warnings = [...workspace.importWarnings(which.revisionId), ...result.warnings];
      const report = (): string => renderReport(design, { ...result, warnings });
      const { name, extension, content } = {
        report: { name: 'report', extension: 'html', content: report },
        pdf: { name: 'report', extension: 'pdf', content: () => printPdf(report()) },
        design: { name: 'design', extension: 'json', content: () => formatJson(design) },
      }[as];
      const filter = { name: extension.toUpperCase(), extensions: [extension] };
      return saveFile(window, `${stem}-${name}.${extension}`, filter, content);
    },
    chooseTechnology: () => chooseTechnology(window),
    chooseTrace: () => chooseTrace(window),
    readPatterns: () => PATTERNS.map(({ name, description }) => ({ name, description })),
    readExploration: ({ runId }) => readExploration(workspace.project, runId),
    saveExploration({ runId }) {
      const { project } = workspace;
      const found = readExploration(project, runId);
      const warnings = [...(found.importId ? project.readImport(found.importId).warnings : []), ...found.warnings];
      const path = project.path.replace(/(\.meshwright)?$/, `-exploration-${runId}.html`);
      return saveFile(window, path, { name: 'HTML', extensions: ['html'] }, () =>
        renderExplorationReport({ ...found, warnings }),
      );
    },
    keepExplored: ({ runId, number }) => keepExplored(workspace.project, runId, number),
    async runJob(request) {
      const finished = await workspace.holding((project) => runAndRecord(processes, project, request));
      return finished && { ...finished, output: JSON.stringify(finished.output) };
    },
    designMultiprocessor: (request) => designMultiprocessor(processes, workspace, request),
    cancelJob({ ticket }) {
      processes.cancel(ticket);
      return null;
    },
  };
}
