// Moves the shortcuts of a running network. One that is to change is closed, and its buffer is joined to the new one only
// once every flit and credit has left it.

import { INTERCONNECT_DEFAULTS } from '../../model/interconnect.ts';
import { isSwitch } from '../../model/network.ts';
import { allocationCycles, creditDelayCycles, flitDelayCycles } from '../../protocol/timing.ts';
import type { PlannedShortcut, Planner, ShortcutPlan, Shortcuts } from '../../topology/mesh/shortcut-plans.ts';
import type { BuiltFabric } from '../build-fabric.ts';
import { doublesAt, type Kernel, type Pointer } from '../kernel-exports.ts';
import type { LoadedFabric } from '../load-fabric.ts';
import type { Controller, ControllerReport } from './controller.ts';
import { hopsAlong, ShortcutLog } from './shortcut-log.ts';

const DRAIN_POLL_CYCLES = 4;

const keyOf = ({ spots }: PlannedShortcut): string => String(spots);

export class ShortcutControl implements Controller {
  readonly settlesAt: number;
  private readonly kernel: Kernel;
  private readonly built: BuiltFabric;
  private readonly added: Shortcuts;
  private readonly loaded: LoadedFabric;
  private readonly flitsOn: (link: number) => number;

  private readonly periodCycles: number;
  private readonly planner: Planner;
  private readonly volumes: Pointer;
  private plan: ShortcutPlan;
  private periodEndsAt: number;
  /** When the plan comes into force, or the closed shortcuts are next looked at. */
  private movesAt = Infinity;
  /** By the link that each enters: with the flits that had come in by the last count. */
  private readonly laid = new Map<number, { shortcut: PlannedShortcut; isOpen: boolean; countedFlits: number }>();
  private log = new ShortcutLog();
  private start = { cycle: 0, deliveredFlits: 0, meshFlits: 0 };

  constructor(
    kernel: Kernel,
    built: BuiltFabric,
    added: Shortcuts,
    loaded: LoadedFabric,
    flitsOn: (link: number) => number,
  ) {
    const { fabric } = built;
    this.kernel = kernel;
    this.built = built;
    this.added = added;
    this.loaded = loaded;
    this.flitsOn = flitsOn;

    this.periodEndsAt = this.periodCycles = fabric.periodCycles ?? INTERCONNECT_DEFAULTS.periodCycles;
    this.settlesAt = this.periodCycles;
    this.planner = added.planner(this.periodCycles);
    this.volumes = kernel.watchVolumes(loaded.routers.length);
    for (const router of loaded.routers) kernel.allowShortcuts(router, this.added.isOwnLayer);
    this.plan = this.planner(new Map());
    this.move();
  }

  get nextAt(): number {
    return Math.min(this.periodEndsAt, this.movesAt);
  }

  act(): void {
    if (this.movesAt <= this.periodEndsAt) this.move();
    else this.endPeriod();
  }

  clear(): void {
    this.count();
    this.log = new ShortcutLog();
    this.start = this.totals();
  }

  report(): ControllerReport {
    this.count();
    const [now, then] = [this.totals(), this.start];
    const cycles = now.cycle - then.cycle || 1;
    return {
      shortcuts: this.log.useIn(cycles, now.deliveredFlits - then.deliveredFlits, now.meshFlits - then.meshFlits),
    };
  }

  private endPeriod(): void {
    const { periodCycles, periodEndsAt } = this;
    const routers = this.loaded.routers.length;
    const counters = doublesAt(this.kernel, this.volumes, routers * routers);
    const volumes = new Map<number, number>();
    counters.forEach((flits, pair) => {
      if (flits > 0 && pair % (routers + 1) !== 0) volumes.set(pair, flits / periodCycles);
    });
    counters.fill(0);
    this.log.addPeriod(periodEndsAt - periodCycles, volumes, this.plan);
    this.plan = this.planner(volumes);
    // Long links stay in use while the next are worked out. The bypass layer does not.
    if (this.added.isOwnLayer && this.plan.setupCycles > 0) this.closeAllBut(new Set());
    this.movesAt = periodEndsAt + Math.min(this.plan.setupCycles, periodCycles - 1);
    this.periodEndsAt += periodCycles;
  }

  private closeAllBut(kept: Set<string>): void {
    for (const own of this.laid.values()) {
      if (!own.isOpen || kept.has(keyOf(own.shortcut))) continue;
      this.kernel.closeShortcut(this.loaded.routers[this.routerOf(own.shortcut)], own.shortcut.slot);
      own.isOpen = false;
    }
  }

  /** A new path may need the wires of any old one, so none opens before all that are to go have drained. */
  private move(): void {
    const { shortcuts } = this.plan;
    const wanted = new Set(shortcuts.map(keyOf));
    this.closeAllBut(wanted);
    const going = [...this.laid].filter(([, { shortcut }]) => !wanted.has(keyOf(shortcut)));
    if (going.some(([link]) => !this.kernel.isDrained(this.loaded.links[link]))) {
      this.movesAt = this.kernel.currentCycle() + DRAIN_POLL_CYCLES;
      return;
    }
    this.movesAt = Infinity;
    this.count();
    for (const [link] of going) this.laid.delete(link);
    for (const shortcut of shortcuts) {
      const before = this.laid.get(shortcut.enters);
      if (!before) this.log.changes++;
      if (!before?.isOpen) this.open(shortcut);
    }
  }

  private open(shortcut: PlannedShortcut): void {
    const { fabric, wiring } = this.built;
    const { leaves, enters, slot, spots } = shortcut;
    const [router, hops] = [this.routerOf(shortcut), hopsAlong(spots)];
    const wire = { ...fabric.links[enters], pipelineStages: hops * this.added.cyclesPerHop - 1 };
    // A bypass leaves its router without passing the stages after the switch.
    const flitDelay = this.added.isOwnLayer ? wire.pipelineStages + 1 : flitDelayCycles(wire, fabric);
    // It spends no cycle on a VC at either end, though the link to the core counts one.
    const hopCycles = flitDelay + (this.added.isOwnLayer ? -1 : 1) * allocationCycles(fabric);
    const { perFlit = 0, perHop = 0 } = fabric.shortcutEnergyPj ?? {};
    this.kernel.openShortcut(
      this.loaded.routers[router],
      slot,
      wiring.routers[router].outputs.indexOf(leaves),
      this.loaded.links[enters],
      Math.min(fabric.links[leaves].lanes, wire.lanes),
      flitDelay,
      creditDelayCycles(wire),
      hopCycles,
      perFlit + hops * perHop,
    );
    this.laid.set(enters, { shortcut, isOpen: true, countedFlits: this.flitsOn(enters) });
  }

  private routerOf({ leaves }: PlannedShortcut): number {
    return this.built.wiring.graph.indexOf(this.built.fabric.links[leaves].from);
  }

  private count(): void {
    for (const [link, own] of this.laid) {
      const flits = this.flitsOn(link);
      this.log.addFlits(own.shortcut.spots, flits - own.countedFlits);
      own.countedFlits = flits;
    }
  }

  private totals(): typeof this.start {
    const totals = { cycle: this.kernel.currentCycle(), deliveredFlits: 0, meshFlits: 0 };
    const { links, twins } = this.added;
    links.slice(0, links.length - twins.length).forEach(({ from, to }, link) => {
      if (isSwitch(from)) totals[isSwitch(to) ? 'meshFlits' : 'deliveredFlits'] += this.flitsOn(link);
    });
    return totals;
  }
}
