import { app } from 'electron';
import { renderExplorationReport } from '../core/export/exploration-report.ts';
import { formatJson } from '../core/export/format-json.ts';
import { renderReport } from '../core/export/report.ts';
import { renderSwitchCsv, renderSwitchDef } from '../core/export/switch-positions.ts';
import { renderTemplate, renderWorkbook } from '../core/export/workbook.ts';
import { IMPORT_FORMATS } from '../core/import/formats.ts';
import { InputError } from '../core/model/input-error.ts';
import { isLabJob } from '../core/model/lab-run.ts';
import { requirementsSchema } from '../core/model/requirements.ts';
import { PATTERNS } from '../core/simulate/patterns/registry.ts';
import { archiveHandlers } from './archive-handlers.ts';
import { clusterHandlers } from './cluster-handlers.ts';
import { desktopHandlers } from './desktop-handlers.ts';
import { editingHandlers } from './editing-handlers.ts';
import { keepExplored, readExploration } from './explorations.ts';
import { chooseConfiguration, chooseProjectPath, chooseTechnology, chooseTrace, saveFile } from './file-dialogs.ts';
import { Importer } from './importer.ts';
import { parseJson, type Handlers } from './ipc.ts';
import { labHandlers, withLabFile } from './lab-store.ts';
import { designMultiprocessor } from './multiprocessor.ts';
import { printPdf } from './print-pdf.ts';
import { withoutExtension } from './project-paths.ts';
import { recentProjectPaths } from './recent-projects.ts';
import { runAndRecord } from './recorded-runs.ts';
import { rtlHandlers } from './rtl-handlers.ts';
import type { Services } from './services.ts';

const WORKBOOK = { name: 'Workbook', extensions: ['xlsx'] };

/** What main does for each request of the contract. The payloads have been validated. */
export function createHandlers(services: Services): Handlers {
  const { window, processes, cluster, workspace, edits, handed } = services;
  const importer = new Importer(window, processes, workspace);
  return {
    ...archiveHandlers(services),
    ...clusterHandlers(window, cluster),
    ...desktopHandlers(window, edits),
    ...editingHandlers(window, workspace),
    ...labHandlers(workspace),
    ...rtlHandlers(services),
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
    saveWorkbook(request) {
      const save = (
        name: number | string,
        ...contents: Parameters<typeof renderWorkbook>
      ): ReturnType<typeof saveFile> => {
        const path = workspace.project.path.replace(/(\.meshwright)?$/, `-${name}.xlsx`);
        return saveFile(window, path, WORKBOOK, () => renderWorkbook(...contents));
      };
      if ('json' in request) return save('requirements', parseJson(requirementsSchema, request.json, 'requirements'));
      const { design, result } = workspace.readResult(request);
      return save(request.revisionId, design.requirements, result);
    },
    saveTemplate: () => saveFile(window, 'requirements.xlsx', WORKBOOK, renderTemplate),
    chooseConfiguration: () => chooseConfiguration(window),
    async openProject({ recentPath }) {
      const known = [...recentProjectPaths(), ...cluster.records.runs.map(({ projectPath }) => projectPath)];
      if (recentPath !== undefined && !known.includes(recentPath)) {
        throw new InputError(`${recentPath}: this is not a recent project, or it has been moved`);
      }
      const path = recentPath ?? (await chooseProjectPath(window));
      return path === undefined ? null : workspace.open(path);
    },
    openHandedProject() {
      const path = handed.take();
      return path === undefined ? null : workspace.open(path);
    },
    readImport: ({ importId }) => workspace.project.readImport(importId),
    saveResult({ as, caution, ...which }) {
      const { design, result } = workspace.readResult(which);
      const stem = workspace.project.path.replace(/(\.meshwright)?$/, `-${which.revisionId}`);
      // Whoever reads the report must also learn what the import left out.
      const warnings = [
        ...(caution ? [caution] : []),
        ...workspace.importWarnings(which.revisionId),
        ...result.warnings,
      ];
      const report = (): string => renderReport(design, { ...result, warnings });
      const { name, extension, content } = {
        report: { name: 'report', extension: 'html', content: report },
        pdf: { name: 'report', extension: 'pdf', content: () => printPdf(report()) },
        design: { name: 'design', extension: 'json', content: () => formatJson(design) },
        def: {
          name: 'switches',
          extension: 'def',
          content: () => renderSwitchDef(result.topology, design.requirements.die),
        },
        switches: { name: 'switches', extension: 'csv', content: () => renderSwitchCsv(result.topology) },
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
    runJob: ({ onCluster, path, ...request }) =>
      workspace.holding(async (open) => {
        if (path !== undefined) workspace.projectAt(path);
        // The Lab's runs need no project, so one that cannot be written to does not stop them.
        const isLoose = (request.importId ?? request.fromRevisionId) === undefined;
        const project = isLoose && open?.whyReadOnly !== undefined ? undefined : open;
        if (onCluster) return cluster.start({ ...request, onCluster }, project);
        const finished = await (!project && isLabJob(request.job)
          ? withLabFile((own) => runAndRecord(processes, own, request))
          : runAndRecord(processes, project, request));
        return finished && { ...finished, output: JSON.stringify(finished.output) };
      }),
    designMultiprocessor: (request) => designMultiprocessor(processes, workspace, request),
    stopJob({ ticket }) {
      processes.stop(ticket);
      return null;
    },
    cancelJob({ ticket }) {
      processes.cancel(ticket);
      cluster.cancel(ticket);
      return null;
    },
  };
}
