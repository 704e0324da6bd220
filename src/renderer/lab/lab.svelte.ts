import type { JobInput } from '../../core/jobs/registry.ts';
import type { Design } from '../../core/model/design.ts';
import type { LabRun } from '../../core/model/lab-run.ts';
import { formatMesh, type Mesh } from '../../core/model/mesh.ts';
import type { LinkEnds } from '../../core/model/network.ts';
import type { Contender, Ranking } from '../../core/model/ranking.ts';
import type { SimulationResult } from '../../core/model/simulation-result.ts';
import { labRunTitle } from '../../core/present/lab-runs.ts';
import { isDeadlockRisk } from '../../core/route/deadlock-risk.ts';
import { safeVcsOn } from '../../core/route/routing-on.ts';
import type { Answers } from '../../preload/contract.ts';
import { request } from '../state/bridge.ts';
import { Job } from '../state/job.svelte.ts';
import { workbench } from '../state/workbench.svelte.ts';
import { moment } from '../widgets/figures.ts';
import type { Curve, CurvePoint, NamedCurve } from './curve.ts';
import { draftOf } from './draft-of.ts';
import { emptyDraft, followsDesign, selectionText, type Draft, type Load } from './experiment-fields.ts';
import { describeOrigin, originOf, type Origin } from './origin.ts';
import { parseExperiment, setupSchema, type Setup } from './parse-experiment.ts';
import { chosenContenders, picksOf } from './picks.ts';
import { curveName, runName, type Described } from './setup-names.ts';

/** What a run adds to the experiment, and what that is called. */
interface Traffic {
  subject: string;
  origin?: Origin;
  input: Pick<JobInput<'simulate'>, 'rate' | 'trace' | 'ofDesign'>;
}

type Page = 'sweeps' | 'run' | 'routing' | 'papers' | 'stored';

const PAGE_OF = { simulate: 'run', sweep: 'sweeps', rank: 'routing' } as const;

export interface ShownRanking extends Described {
  name: string;
  /** Absent for a pattern's traffic, and for a stored run. */
  origin?: Origin;
  isOfDesign: boolean;
  result: Ranking;
}

/** Channels that can wait on each other, in words and by their ports. */
export interface Cycle {
  /** Where the refusal was met. */
  page: Page;
  cause: string;
  /** A design with a topology of its own has none. */
  mesh: Mesh | undefined;
  channels: string[];
  ports: LinkEnds[];
}

/** The Lab's form and results. They outlive the view, and any project. */
class Lab {
  readonly job = new Job();
  page = $state<Page>('sweeps');
  runLoad = $state<'rate' | 'trace' | 'design'>('rate');
  rankLoad = $state<'rank' | 'rank-design'>('rank');
  draft = $state(emptyDraft());
  isOnCluster = $state(false);
  patterns = $state.raw<Answers['readPatterns']>([]);
  trace = $state.raw<Answers['chooseTrace']>(null);
  run = $state.raw<{ name: string; origin?: Origin; result: SimulationResult }>();
  ranking = $state.raw<ShownRanking>();
  /** Why the last run, or a method of the ranking, was refused. */
  cycle = $state.raw<Cycle>();
  /** Of the configuration that last filled the form. */
  configurationWarnings = $state.raw<string[]>([]);
  selectedSlot = $state<number>();
  #curves = $state.raw<Curve[]>([]);
  #growingSlot = $state<number>();
  /** Set from the click on, whereas the job runs only once main has started it. */
  #isBusy = $state(false);

  readonly load: Load = $derived(
    this.page === 'run' ? this.runLoad : this.page === 'routing' ? this.rankLoad : 'sweep',
  );
  readonly parsed = $derived(parseExperiment(this.load, this.draft));
  readonly curves: NamedCurve[] = $derived(
    this.#curves.map((curve) => ({
      ...curve,
      name: curveName(curve, this.#curves),
      points: this.isGrowing(curve) && this.job.isRunning ? this.#arrivedPoints() : curve.points,
    })),
  );

  get modes(): string[] {
    return workbench.project?.shown?.design.requirements.modes ?? [];
  }

  get mode(): string | undefined {
    return workbench.project?.modeAmong(this.modes) ?? this.modes.at(0);
  }

  /** What the page's result was made from, if that was a design. */
  get origin(): Origin | undefined {
    return this.page === 'run' ? this.run?.origin : this.page === 'routing' ? this.ranking?.origin : undefined;
  }

  get canStart(): boolean {
    const { setup } = this.parsed;
    if (this.#isBusy || !setup) return false;
    if (this.page === 'routing' && chosenContenders(this.draft).length === 0) return false;
    return this.#traffic(setup) !== undefined;
  }

  get isBusy(): boolean {
    return this.#isBusy;
  }

  isGrowing({ slot }: Curve): boolean {
    return slot === this.#growingSlot;
  }

  readPatterns(): void {
    request('readPatterns', {}).then(
      (patterns) => (this.patterns = patterns),
      (error: unknown) => workbench.fail('The patterns could not be listed', error),
    );
  }

  chooseTrace(): void {
    workbench.attempt('The trace could not be read', async () => {
      this.trace = (await request('chooseTrace', {})) ?? this.trace;
    });
  }

  loadConfiguration(): void {
    workbench.attempt('The configuration could not be read', async () => {
      const configured = await request('chooseConfiguration', {});
      if (!configured) return;
      this.draft = { ...draftOf(configured.experiment), rate: String(configured.rate) };
      this.configurationWarnings = configured.warnings;
    });
  }

  start(): void {
    const { setup } = this.parsed;
    if (!setup || !this.canStart) return;
    const { page } = this;
    const design = this.load === 'design' ? workbench.project?.shown?.design : undefined;
    this.#occupy(async () => {
      if (page === 'routing') return this.#rank(setup);
      await (page === 'sweeps' ? this.#sweep(setup) : this.#simulate(setup));
      if (isDeadlockRisk(new Error(this.job.problems.at(0)))) await this.#findCycle(page, setup, design);
    });
  }

  /** Takes up a sweep that is on the cluster, with the form that it was started from. */
  collect(id: string, form: string): void {
    this.page = 'sweeps';
    this.draft = { ...emptyDraft(), ...(JSON.parse(form) as Partial<Draft>) };
    const { setup } = this.parsed;
    if (setup) this.#occupy(() => this.#sweep(setup, id));
  }

  showCycle({ setup, result }: ShownRanking, { routing }: Contender): void {
    if (!this.#isBusy) this.#occupy(() => this.#findCycle('routing', { ...setup, mesh: result.mesh, routing }));
  }

  /** Runs one point of a ranked method again, in detail. */
  inspectMethod({ draft }: ShownRanking, { routing, selection }: Contender, rate: number): void {
    this.inspect({ draft: { ...draft, routing, selection: selectionText(selection) } }, rate);
  }

  /** Runs one point of a curve again, in detail. */
  inspect({ draft }: Pick<Curve, 'draft'>, rate: number): void {
    if (this.#isBusy) return;
    this.draft = { ...draft, rate: String(rate) };
    this.page = 'run';
    this.runLoad = 'rate';
    this.start();
  }

  /** Shows a stored run on its own page, with the form that would repeat it. */
  open(run: Exclude<LabRun, { job: 'paper' }>): void {
    if (this.#isBusy) return;
    const { trace, ofDesign, methods, detail, rate, ...given } = run.input;
    const setup = setupSchema.parse({ ...given, seed: run.seed, [run.job === 'rank' ? 'commonRate' : 'rate']: rate });
    const name = `${labRunTitle(run)}, stored ${moment(run.startedAt)}`;
    this.draft = { ...draftOf(setup), ...(run.job === 'rank' && picksOf(run.output)) };
    this.cycle = undefined;
    this.page = PAGE_OF[run.job];
    if (run.job === 'simulate') this.run = { name, result: run.output };
    else if (run.job === 'sweep')
      this.#change(this.#addCurve(setup).curve.slot, { result: run.output, points: run.output.points });
    else
      this.ranking = { name, draft: { ...this.draft }, setup, isOfDesign: ofDesign !== undefined, result: run.output };
  }

  /** For a job of another page, since the Lab runs one at a time. */
  occupy(work: () => Promise<void>): void {
    if (!this.#isBusy) this.#occupy(work);
  }

  toggle({ slot, isHidden }: Curve): void {
    this.#change(slot, { isHidden: !isHidden });
  }

  remove({ slot }: Curve): void {
    if (slot === this.#growingSlot) this.job.cancel();
    this.#curves = this.#curves.filter((curve) => curve.slot !== slot);
  }

  #occupy(work: () => Promise<void>): void {
    this.#isBusy = true;
    this.cycle = undefined;
    workbench.attempt('The run could not be shown', async () => {
      await work().finally(() => (this.#isBusy = false));
      await workbench.project?.refreshHistory();
    });
  }

  async #findCycle(
    page: Page,
    { topology, mesh, routing, vcs, flowControl, seed }: Setup,
    design?: Design,
  ): Promise<void> {
    const input = design ? { design } : { topology, mesh, routing, vcs, flowControl };
    const { cycle, cyclePorts } = (await this.job.run('Finding the cycle', 'check', input, seed))?.output ?? {};
    if (!cycle || !cyclePorts) return;
    this.cycle = {
      page,
      cause: design
        ? "The design's routes form a cycle"
        : `${routing} needs ${safeVcsOn({ topology, mesh, routing })} VCs, and has ${vcs}`,
      mesh: design?.topology ? undefined : (design?.floorplan.mesh ?? mesh),
      channels: cycle,
      ports: cyclePorts,
    };
  }

  async #rank(setup: Setup): Promise<void> {
    const traffic = this.#traffic(setup);
    if (!traffic) return;
    const { load } = this;
    const draft = { ...this.draft };
    const { ofDesign } = traffic.input;
    const { seed, rate, commonRate, routing, ...experiment } = setup;
    const ifTyped = (name: 'lanes' | 'bufferFlits'): number | undefined =>
      followsDesign(name, load) && draft[name].trim() === '' ? undefined : setup[name];
    const input = {
      ...experiment,
      ...{ lanes: ifTyped('lanes'), bufferFlits: ifTyped('bufferFlits'), rate: commonRate, ofDesign },
      methods: chosenContenders(draft).map(({ name }) => name),
    };
    const finished = await this.job.run('Ranking', 'rank', input, seed);
    if (!finished) return;
    const name = runName(load, traffic.subject, { draft, setup });
    this.ranking = {
      name,
      draft,
      setup,
      origin: traffic.origin,
      isOfDesign: ofDesign !== undefined,
      result: finished.output,
    };
  }

  /** The same settings and seed give the same curve, so it takes the place of its twin. */
  #addCurve(setup: Setup): { curve: Curve; twin: Curve | undefined } {
    const twin = this.#curves.find((curve) => JSON.stringify(curve.setup) === JSON.stringify(setup));
    let slot = twin?.slot ?? 0;
    while (!twin && this.#curves.some((curve) => curve.slot === slot)) slot++;
    const curve: Curve = { slot, setup, draft: { ...this.draft }, isHidden: false, points: [] };
    if (twin) this.#change(slot, { isHidden: false });
    else this.#curves = [...this.#curves, curve];
    this.selectedSlot = slot;
    return { curve, twin };
  }

  async #sweep(setup: Setup, clusterRunId?: string): Promise<void> {
    const { curve, twin } = this.#addCurve(setup);
    const slot = (this.#growingSlot = curve.slot);

    const { seed, rate, ...experiment } = setup;
    const title = `Sweep of ${formatMesh(setup.mesh)} ${setup.pattern}, ${setup.routing}`;
    const onCluster = this.isOnCluster ? { title, form: JSON.stringify(curve.draft) } : undefined;
    const finished = await (clusterRunId === undefined
      ? this.job.run('Sweeping', 'sweep', experiment, seed, { onCluster })
      : this.job.collect<'sweep'>('Sweeping', clusterRunId));
    this.#growingSlot = undefined;
    const arrived = this.job.status === 'cancelled' ? this.#arrivedPoints() : [];
    if (finished) this.#change(slot, { result: finished.output, points: finished.output.points });
    else if (!twin && arrived.length > 0) this.#change(slot, { points: arrived });
    else if (!twin) this.remove(curve);
  }

  async #simulate(setup: Setup): Promise<void> {
    const traffic = this.#traffic(setup);
    if (!traffic) return;
    const name = runName(this.load, traffic.subject, { draft: this.draft, setup });
    const { seed, rate, ...experiment } = setup;
    this.run = undefined;
    const finished = await this.job.run(
      'Simulating',
      'simulate',
      { ...experiment, ...traffic.input, detail: true },
      seed,
    );
    if (finished) this.run = { name, origin: traffic.origin, result: finished.output };
  }

  /** Absent until there is a trace, or a design, to run. */
  #traffic({ mesh, pattern, rate }: Setup): Traffic | undefined {
    const { trace, mode, load } = this;
    if (load === 'sweep' || load === 'rank') return { subject: `${formatMesh(mesh)} ${pattern}`, input: {} };
    if (load === 'rate') return { subject: `${formatMesh(mesh)} ${pattern} at ${rate}`, input: { rate } };
    if (load === 'trace')
      return trace ? { subject: `${trace.name} on ${formatMesh(mesh)}`, input: { trace } } : undefined;
    const origin = originOf(workbench.project);
    const design = workbench.project?.shown?.design;
    if (!origin || !design) return undefined;
    const subject = `${describeOrigin(origin)}${this.modes.length > 1 ? ` in ${mode ?? ''}` : ''}`;
    return { subject, origin, input: { ofDesign: { design, mode } } };
  }

  #arrivedPoints(): CurvePoint[] {
    return this.job.points
      .flatMap(({ curvePoint }) => curvePoint ?? [])
      .map((point) => ({ ...point, saturated: point.meanLatencyCycles === null }))
      .sort((a, b) => a.rate - b.rate);
  }

  #change(slot: number, change: Partial<Curve>): void {
    this.#curves = this.#curves.map((curve) => (curve.slot === slot ? { ...curve, ...change } : curve));
  }
}

export const lab = new Lab();
