import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parseDesign } from '../core/design/parse-design.ts';
import { formatJson } from '../core/export/format-json.ts';
import { localContext } from '../core/jobs/job.ts';
import { executeJob, jobs, type JobName } from '../core/jobs/registry.ts';
import { DESIGN_VERSION } from '../core/model/design.ts';
import { readShownRevision } from '../main/latest-results.ts';
import { resume } from '../renderer/work/resume.ts';
import { WorkingCopy } from '../renderer/work/working-copy.ts';
import { FORMAT_VERSION } from './migrations.ts';
import { openProject } from './project.ts';
import { copyOfFixture, fixtureRecord, FIXTURES, inTemporaryFolder } from './testing/records.ts';

const versionsOf = (kind: string) =>
  readdirSync(FIXTURES).flatMap((name) => (name.startsWith(kind) ? [Number(/\d+/.exec(name))] : []));

test("today's formats have their fixtures", () => {
  expect(versionsOf('project')).toContain(FORMAT_VERSION);
  expect(versionsOf('design')).toContain(DESIGN_VERSION);
});

test.each([false, true])('a project of format 1 opens whole (read only: %s)', (readOnly) =>
  inTemporaryFolder(async (folder) => {
    const project = await openProject(copyOfFixture(1, join(folder, 'p.meshwright')), { readOnly });
    expect(project.listRevisionsWithSlack()).toMatchObject([
      { id: 1, parentId: null, name: 'Revision 1', tags: [], verified: true, worstSlackNs: expect.any(Number) },
      { id: 2, parentId: 1, name: 'Revision 2' },
    ]);
    expect([1, 2].map((id) => project.readRevision(id).design.settings.clockMHz)).toEqual([500, 1000]);
    expect(project.readImport(2).requirements.flows.map((flow) => flow.bandwidthMBps)).toEqual([400, 300, 120]);
    expect(String(project.readImportedFiles(1)[0].bytes)).toContain('ddr,display,300,250,read');
    for (const id of [1, 2]) {
      expect(project.readRunInput(id, jobs.design.input).requirements.cores).toHaveLength(4);
      expect(project.readRunResult(id)).toEqual(project.readRevision(id));
    }
    if (!readOnly) expect(project.recordDesign(await fixtureRecord()).revisionId).toBe(3);
    project.close();
  }),
);

const LATER_FORMATS = versionsOf('project').filter((format) => format > 1);

test.each(LATER_FORMATS.flatMap((format) => [false, true].map((readOnly) => ({ format, readOnly }))))(
  'a project of format $format opens whole (read only: $readOnly)',
  ({ format, readOnly }) =>
    inTemporaryFolder(async (folder) => {
      const path = copyOfFixture(format, join(folder, 'p.meshwright'));
      const before = readFileSync(path);
      const project = await openProject(path, { readOnly });
      expect(project.listRevisionsWithSlack()).toMatchObject([
        { id: 1, parentId: null, name: 'Revision 1', verified: true, worstSlackNs: expect.any(Number) },
        { id: 2, parentId: 1, name: 'At 1 GHz', note: 'Für the review', tags: ['review'] },
      ]);
      expect([1, 2].map((id) => project.readRevision(id).design.settings.clockMHz)).toEqual([500, 1000]);
      expect(project.readGlance(1).cores).toEqual([1, 1, 1, 1]);
      expect(project.readImport(2).requirements.flows.map((flow) => flow.bandwidthMBps)).toEqual([400, 300, 120]);
      expect(String(project.readImportedFiles(1)[0].bytes)).toContain('ddr,display,300,250,read');
      expect(project.readWork()).toMatchObject({ revisionId: 2, work: { blockedTiles: [[0, 0]] } });
      const runs = project.listRuns();
      expect(runs.map(({ job }) => job).slice(0, 5)).toEqual(['design', 'design', 'verify', 'sweep', 'explore']);
      // The last has no outcome. Only a machine with the name of the one that made the fixture can know that it has ended.
      const open = expect.stringMatching(/^(interrupted|unfinished)$/);
      expect(runs.map(({ status }) => status).slice(4)).toEqual(['done', 'failed', 'cancelled', open]);
      for (const { id, job, status } of runs) {
        project.readRunInput(id, jobs[job as JobName].input);
        if (status === 'done') project.readRunOutput(id, jobs[job as JobName].output);
      }
      if (!readOnly) expect(project.recordDesign(await fixtureRecord()).revisionId).toBe(3);
      project.close();
      expect(readFileSync(path).equals(before)).toBe(readOnly);
    }),
);

test('the working copy of format 4 opens with its edits and its undo history', () =>
  inTemporaryFolder(async (folder) => {
    const project = await openProject(copyOfFixture(4, join(folder, 'p.meshwright')));
    const archive = {
      firstImportId: 1,
      readRevision: async (id) => readShownRevision(project, id),
      readImport: async (id) => project.readImport(id),
    };
    const { snapshot, typed } = await resume(archive, project.workingCopies.claim(), { revisionId: 2, importId: 2 });
    const copy = new WorkingCopy(snapshot, archive, () => undefined);
    const rates = () => copy.now.inputs.requirements.flows.map((flow) => flow.bandwidthMBps);
    expect([copy.now.inputs.form.clockMHz, typed]).toEqual(['800', { 'lists.clockMHz': '400, 500' }]);
    await copy.goTo(1);
    expect(rates()).toEqual([450, 300]);
    for (let step = 0; step < 2; step++) await copy.undo();
    expect(rates()).toEqual([450, 300, 120]);
    project.close();
  }));

const DESIGNS = readdirSync(FIXTURES).filter((name) => /design-\d+\.json$/.test(name));

test.each(DESIGNS)('%s opens whole, and verifies', async (name) => {
  const stored = JSON.parse(readFileSync(join(FIXTURES, name), 'utf8'));
  const design = parseDesign(stored);
  expect(JSON.parse(formatJson(design))).toMatchObject(stored);
  expect((await executeJob('verify', { design }, 3, localContext())).result.verified).toBe(true);
});
