import { z } from 'zod';
import { glanceAt, glanceSchema, type Glance } from '../core/compare/glance.ts';
import { InputError, parseInput } from '../core/model/input-error.ts';
import { savedWorkSchema, type SavedWork } from '../core/model/work.ts';
import { Contents } from './contents.ts';
import { explainingFaults, openDatabase, type Database } from './database.ts';
import {
  fileRowSchema,
  importDocumentSchema,
  importRowSchema,
  revisionDocumentSchema,
  revisionSummarySchema,
  runRowSchema,
  runSummarySchema,
  type DesignRecord,
  type ImportedFile,
  type Label,
  type NewImport,
  type NewRun,
  type Outcome,
  type RevisionDocument,
  type RevisionSummary,
  type RunSummary,
  type StoredImport,
} from './records.ts';

export const PROJECT_EXTENSION = 'meshwright';

/** Opens a project file. With `create`, makes it if it is not there. The caller closes it. */
export async function openProject(path: string, { create = false } = {}): Promise<Project> {
  return new Project(await openDatabase(path, create), path);
}

/** An archive that only grows. Each write is one transaction, and all that is read is validated. */
export class Project {
  readonly path: string;
  readonly #database: Database;
  readonly #contents: Contents;

  constructor(database: Database, path: string) {
    this.path = path;
    this.#database = database;
    this.#contents = new Contents(database, path);
  }

  close(): void {
    this.#database.close();
  }

  /** Stores the imported files, the run and its revision: all of them or none. */
  recordDesign(record: DesignRecord): { runId: number; revisionId: number } {
    const { files, choices, warnings = [], design, result, name, note, tags, parentId, ...run } = record;
    return this.#write(() => {
      const importId = this.addImport({ files, requirements: design.requirements, warnings, choices });
      const fromRevisionId = parentId ?? this.#newestId('revisions');
      const runId = this.startRun({ job: 'design', ...run, importId, fromRevisionId });
      return { runId, revisionId: this.finishRunAsRevision(runId, { design, result }, { name, note, tags }) };
    });
  }

  addImport({ files, requirements, warnings, choices, isEdited }: NewImport): number {
    return this.#write(() => {
      const document = this.#contents.putDocument({ requirements, warnings, choices, isEdited });
      const importId = this.#insert('imports', { created_at: new Date().toISOString(), document });
      files.forEach(({ name, bytes }, position) => {
        this.#insert('imported_files', {
          import_id: importId,
          position,
          name,
          content: this.#contents.putBytes(bytes),
        });
      });
      return importId;
    });
  }

  newestImportId(): number | undefined {
    return this.#newestId('imports');
  }

  readImport(importId: number): StoredImport {
    const query = 'SELECT id, created_at AS createdAt, document FROM imports WHERE id = ?';
    const { document, ...row } = this.#row(importRowSchema, 'import', query, importId);
    const fileNames = this.#fileRows(importId).map(({ name }) => name);
    return { ...row, fileNames, ...this.#document(importDocumentSchema, `import ${importId}`, document) };
  }

  readImportedFiles(importId: number): ImportedFile[] {
    return this.#fileRows(importId).map(({ name, content }) => ({
      name,
      bytes: explainingFaults(this.path, () => this.#contents.getBytes(content)),
    }));
  }

  /** Work in progress is the one thing that is overwritten. */
  saveWork(work: SavedWork): void {
    this.#write(() => this.#database.prepare('INSERT OR REPLACE INTO work VALUES (1, ?)').run(JSON.stringify(work)));
  }

  readWork(): SavedWork | undefined {
    const query = 'SELECT iif(json_valid(document), document, NULL) AS document FROM work';
    const rows = this.#rows(z.object({ document: z.string() }), 'work in progress', query);
    if (rows.length === 0) return undefined;
    return parseInput(savedWorkSchema, JSON.parse(rows[0].document), `${this.path}: work in progress`);
  }

  startRun({ job, input, seed, programVersion, importId, fromRevisionId, startedAt = new Date() }: NewRun): number {
    return this.#write(() =>
      this.#insert('runs', {
        job,
        seed,
        program_version: programVersion,
        started_at: startedAt.toISOString(),
        input: this.#contents.putDocument(input),
        import_id: importId,
        from_revision_id: fromRevisionId,
      }),
    );
  }

  finishRun(runId: number, outcome: Outcome): void {
    this.#write(() => {
      const done = outcome.status === 'done' ? outcome : undefined;
      this.#insert('outcomes', {
        run_id: runId,
        status: outcome.status,
        finished_at: new Date().toISOString(),
        output: done && this.#contents.putDocument(done.output),
        verified: done?.verified === undefined ? undefined : Number(done.verified),
        message: outcome.status === 'failed' ? outcome.message : undefined,
      });
    });
  }

  /** Ends the run, and keeps its design as a child of the revision that the run started from. */
  finishRunAsRevision(runId: number, { design, result }: RevisionDocument, label: Partial<Label> = {}): number {
    return this.#write(() => {
      const { importId, fromRevisionId } = this.#runRow(runId);
      this.finishRun(runId, { status: 'done', output: { design, result }, verified: result.verified });
      const revisionId = this.#insert('revisions', {
        parent_id: fromRevisionId,
        import_id: importId,
        run_id: runId,
        created_at: new Date().toISOString(),
        document: this.#contents.putDocument({ design, result }),
        verified: Number(result.verified),
        area_mm2: result.areaMm2,
        power_mw: result.powerMw,
      });
      this.#insert('glances', { revision_id: revisionId, document: this.#contents.putDocument(glanceAt(result)) });
      const { name = `Revision ${revisionId}`, note = '', tags } = label;
      this.labelRevision(revisionId, { name, note, tags });
      return revisionId;
    });
  }

  /** Oldest first. */
  listRuns(): RunSummary[] {
    const query = `
      SELECT runs.id, job, seed, program_version AS programVersion, coalesce(status, 'unfinished') AS status,
        started_at AS startedAt, finished_at AS finishedAt, coalesce(revisions.id, from_revision_id) AS revisionId,
        outcomes.verified, message
      FROM runs
      LEFT JOIN outcomes ON outcomes.run_id = runs.id
      LEFT JOIN revisions ON revisions.run_id = runs.id
      ORDER BY runs.id`;
    return this.#rows(runSummarySchema, 'runs', query);
  }

  /** The store does not know the shapes of jobs, so the caller brings the schema. */
  readRunInput<Schema extends z.ZodType>(runId: number, schema: Schema): z.output<Schema> {
    return this.#document(schema, `input of run ${runId}`, this.#runRow(runId).input);
  }

  readRunOrigin(runId: number): Pick<NewRun, 'importId' | 'fromRevisionId'> {
    const { importId, fromRevisionId } = this.#runRow(runId);
    return { importId: importId ?? undefined, fromRevisionId: fromRevisionId ?? undefined };
  }

  readRunOutput<Schema extends z.ZodType>(runId: number, schema: Schema): z.output<Schema> {
    const { output } = this.#runRow(runId);
    if (output === null) throw new InputError(`${this.path}: run ${runId} has no result`);
    return this.#document(schema, `result of run ${runId}`, output);
  }

  /** The newest label counts, and the earlier ones stay in the file. */
  labelRevision(revisionId: number, { name, note, tags = [] }: Label): void {
    this.#write(() => {
      this.#revisionHash(revisionId);
      this.#insert('labels', { revision_id: revisionId, name, note, tags: JSON.stringify([...new Set(tags)]) });
    });
  }

  /** Oldest first, so a parent always comes before its children. */
  listRevisions(): RevisionSummary[] {
    const query = `
      SELECT revisions.id, parent_id AS parentId, import_id AS importId, run_id AS runId, name, note,
        iif(json_valid(tags), tags, NULL) AS tags, created_at AS createdAt, verified, area_mm2 AS areaMm2, power_mw AS powerMw
      FROM revisions
      LEFT JOIN labels ON labels.id = (SELECT max(id) FROM labels WHERE revision_id = revisions.id)
      ORDER BY revisions.id`;
    return this.#rows(revisionSummarySchema, 'revisions', query);
  }

  readRevision(revisionId: number): RevisionDocument {
    return this.#document(revisionDocumentSchema, `revision ${revisionId}`, this.#revisionHash(revisionId));
  }

  /** Revisions of the first format have none stored, and theirs is worked out from the whole document. */
  readGlance(revisionId: number): Glance {
    const what = `glance at revision ${revisionId}`;
    const query = 'SELECT document FROM glances WHERE revision_id = ?';
    const rows = this.#rows(z.object({ document: z.string() }), what, query, revisionId);
    if (rows.length === 0) return glanceAt(this.readRevision(revisionId).result);
    return this.#document(glanceSchema, what, rows[0].document);
  }

  #revisionHash(revisionId: number): string {
    const schema = z.object({ document: z.string() });
    return this.#row(schema, 'revision', 'SELECT document FROM revisions WHERE id = ?', revisionId).document;
  }

  #runRow(runId: number): z.output<typeof runRowSchema> {
    const query = `
      SELECT input, output, import_id AS importId, from_revision_id AS fromRevisionId
      FROM runs LEFT JOIN outcomes ON run_id = id WHERE id = ?`;
    return this.#row(runRowSchema, 'run', query, runId);
  }

  #fileRows(importId: number): z.output<typeof fileRowSchema>[] {
    const query = 'SELECT name, content FROM imported_files WHERE import_id = ? ORDER BY position';
    return this.#rows(fileRowSchema, `files of import ${importId}`, query, importId);
  }

  #newestId(table: 'imports' | 'revisions'): number | undefined {
    const query = `SELECT max(id) AS id FROM ${table}`;
    return this.#rows(z.object({ id: z.int().nullable() }), table, query)[0].id ?? undefined;
  }

  #write<Result>(work: () => Result): Result {
    // Immediate, because two writers that each began by reading could not wait for one another.
    return explainingFaults(this.path, () => this.#database.transaction(work).immediate());
  }

  /** The names of the table and its columns come from this file. Values are always bound. */
  #insert(table: string, row: Record<string, string | number | null | undefined>): number {
    const columns = Object.keys(row);
    const sql = `INSERT INTO ${table} (${columns.join(', ')}) VALUES (${columns.map(() => '?').join(', ')})`;
    return Number(this.#database.prepare(sql).run(Object.values(row).map((value) => value ?? null)).lastInsertRowid);
  }

  #rows<Schema extends z.ZodType>(schema: Schema, what: string, query: string, ...ids: number[]): z.output<Schema>[] {
    const rows = explainingFaults(this.path, () => this.#database.prepare(query).all(...ids));
    return parseInput(z.array(schema), rows, `${this.path}: ${what}`);
  }

  #row<Schema extends z.ZodType>(schema: Schema, what: string, query: string, id: number): z.output<Schema> {
    const row = this.#rows(schema, `${what} ${id}`, query, id).at(0);
    if (row === undefined) throw new InputError(`${this.path}: there is no ${what} ${id}`);
    return row;
  }

  #document<Schema extends z.ZodType>(schema: Schema, what: string, hash: string): z.output<Schema> {
    const document = explainingFaults(this.path, () => this.#contents.getDocument(hash));
    return parseInput(schema, document, `${this.path}: ${what}`);
  }
}
