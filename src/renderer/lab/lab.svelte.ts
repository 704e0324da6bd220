import type { JobInput } from '../../core/jobs/registry.ts';
import { formatMesh } from '../../core/model/mesh.ts';
import type { SimulationResult } from '../../core/model/simulation-result.ts';
import type { Answers } from '../../preload/contract.ts';
import { request } from '../state/bridge.ts';
import { Job } from '../state/job.svelte.ts';
import { workbench } from '../state/workbench.svelte.ts';
import type { Curve, CurvePoint, NamedCurve } from './curve.ts';
import { draftOf, emptyDraft, type Load } from './experiment-fields.ts';
import { parseExperiment, type Setup } from './parse-experiment.ts';
import { curveName, runName } from './setup-names.ts';

/** What a single run adds to the experiment, and what that is called. */
interface Traffic {
  subject: string;
  input: Pick<JobInput<'simulate'>, 'rate' | 'trace' | 'ofDesign'>;
}

/** The Lab's form and results. They outlive the view, and any project. */
class Lab {
  readonly job = new Job();
  page = $state<'sweeps' | 'run'>('sweeps');
  runLoad = $state<Exclude<Load, 'sweep'>>('rate');
  draft = $state(emptyDraft());
  patterns = $state.raw<Answers['readPatterns']>([]);
  trace = $state.raw<Answers['chooseTrace']>(null);
  run = $state.raw<{ name: string; result: SimulationResult }>();
  /** Of the configuration that last filled the form. */
  configurationWarnings = $state.raw<string[]>([]);
  selectedSlot = $state<number>();
  #curves = $state.raw<Curve[]>([]);
  #growingSlot = $state<number>();
  /** Set from the click on, whereas the job runs only once main has started it. */
  #isBusy = $state(false);

  readonly load: Load = $derived(this.page === 'sweeps' ? 'sweep' : this.runLoad);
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

  get canStart(): boolean {
    const { setup } = this.parsed;
    return !this.#isBusy && setup !== undefined && (this.load === 'sweep' || this.#traffic(setup) !== undefined);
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
    this.#isBusy = true;
    workbench.attempt('The run could not be shown', async () => {
      await (this.load === 'sweep' ? this.#sweep(setup) : this.#simulate(setup)).finally(() => (this.#isBusy = false));
      await workbench.project?.refreshHistory();
    });
  }

  /** Runs one point of a curve again, in detail. */
  inspect({ draft }: Curve, rate: number): void {
    if (this.#isBusy) return;
    this.draft = { ...draft, rate: String(rate) };
    this.page = 'run';
    this.runLoad = 'rate';
    this.start();
  }

  toggle({ slot, isHidden }: Curve): void {
    this.#change(slot, { isHidden: !isHidden });
  }

  remove({ slot }: Curve): void {
    if (slot === this.#growingSlot) this.job.cancel();
    this.#curves = this.#curves.filter((curve) => curve.slot !== slot);
  }

  async #sweep(setup: Setup): Promise<void> {
    // The same settings and seed give the same curve, so it takes the place of its twin.
    const twin = this.#curves.find((curve) => JSON.stringify(curve.setup) === JSON.stringify(setup));
    let slot = twin?.slot ?? 0;
    while (!twin && this.#curves.some((curve) => curve.slot === slot)) slot++;
    const curve: Curve = { slot, setup, draft: { ...this.draft }, isHidden: false, points: [] };
    if (twin) this.#change(slot, { isHidden: false });
    else this.#curves = [...this.#curves, curve];
    this.selectedSlot = this.#growingSlot = slot;

    const { seed, rate, ...experiment } = setup;
    const finished = await this.job.run('Sweeping', 'sweep', experiment, seed);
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
    if (finished) this.run = { name, result: finished.output };
  }

  /** Absent until there is a trace, or a design, to run. */
  #traffic({ mesh, pattern, rate }: Setup): Traffic | undefined {
    const { trace, mode, runLoad } = this;
    if (runLoad === 'rate') return { subject: `${formatMesh(mesh)} ${pattern} at ${rate}`, input: { rate } };
    if (runLoad === 'trace')
      return trace ? { subject: `${trace.name} on ${formatMesh(mesh)}`, input: { trace } } : undefined;
    const { shown, shownRevision, name = '' } = workbench.project ?? {};
    if (!shown) return undefined;
    const subject = `${shownRevision?.name ?? name}${this.modes.length > 1 ? ` in ${mode ?? ''}` : ''}`;
    return { subject, input: { ofDesign: { design: shown.design, mode } } };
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
