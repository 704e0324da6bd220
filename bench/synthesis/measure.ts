// What Yosys and OpenSTA find of sample routers, interfaces and route tables, and of the modem's.

import { basename } from 'node:path';
import type { Design } from '../../src/core/model/design.ts';
import type { Synthesis } from '../../src/core/model/rtl-result.ts';
import type { TimedRouter } from '../../src/core/rtl/delay-fit.ts';
import { blueprintOf } from '../../src/core/rtl/design-netlist.ts';
import type { CorePlan, RouterPlan } from '../../src/core/rtl/netlist.ts';
import type { Datapath } from '../../src/core/rtl/port-shape.ts';
import { routerModule } from '../../src/core/rtl/router-module.ts';
import { sizeOf, type RouterSize } from '../../src/core/rtl/router-size.ts';
import { SAMPLE_DATAPATH } from '../../src/core/rtl/sample-routers.ts';
import { withLibrary } from '../../src/core/rtl/sources.ts';
import { Timer } from '../../src/core/rtl/timer.ts';
import { elaborate, synthesize } from '../../src/core/rtl/yosys.ts';
import { LIBERTY, toolbox } from '../../src/tools/testing/rtl-tools.ts';
import { timedJob } from '../timed-job.ts';
import { interfaceModule } from './interface-module.ts';
import { sampleInterfaces } from './sample-interfaces.ts';
import { rowsOf, sampleTables, tableModule, tablesOf, type Table } from './sample-tables.ts';
import { timingRouters } from './timing-routers.ts';

const SAMPLE_ROUTERS = 24;
const TIMING_ROUTERS = 16;
const SAMPLE_INTERFACES = 15;
const SEED = 1;

export interface MeasuredRouter extends TimedRouter {
  router: RouterSize;
  cellAreaUm2: number;
}

export interface MeasuredInterface {
  core: CorePlan;
  flitBits: number;
  cellAreaUm2: number;
  measuredFo4: number;
}

export interface MeasuredTable {
  rows: number;
  cellAreaUm2: number;
}

export interface Measurements {
  samples: Synthesis;
  modem: Synthesis;
  /** Timed only. */
  narrow: TimedRouter[];
  sampleInterfaces: MeasuredInterface[];
  modemInterfaces: MeasuredInterface[];
  sampleTables: MeasuredTable[];
  modemTables: MeasuredTable[];
}

export async function measure(modem: Design): Promise<Measurements> {
  const library = basename(LIBERTY);
  const { netlist } = blueprintOf(modem);
  const { coreBits } = SAMPLE_DATAPATH;
  return {
    narrow: await timeNarrowRouters(),
    samples: (await timedJob('synthesize', { library, samples: SAMPLE_ROUTERS }, { seed: SEED })).output,
    sampleInterfaces: await mapInterfaces(sampleInterfaces(SAMPLE_INTERFACES, SEED), SAMPLE_DATAPATH),
    modem: (await timedJob('synthesize', { library, design: modem })).output,
    modemInterfaces: await mapInterfaces(oneOfEachSize(netlist.cores), netlist),
    sampleTables: await mapTables(sampleTables(coreBits, SEED), coreBits),
    modemTables: await mapTables(netlist.routers.flatMap(tablesOf), netlist.coreBits),
  };
}

export async function timeNarrowRouters(): Promise<TimedRouter[]> {
  const library = await toolbox.library();
  return toolbox.withTool('yosys', async (folder) => {
    const timer = await Timer.start(folder);
    const timed = timingRouters(TIMING_ROUTERS, SEED).map(async ({ plan, datapath }, at) => {
      const files = withLibrary({ [`${plan.module}.v`]: routerModule(plan, datapath) }, library);
      await elaborate(folder, `router${at}`, files, plan.module);
      const measuredFo4 = await criticalPathFo4(timer, `router${at}`, plan.module);
      return { router: sizeOf(plan, datapath.flitBits), timing: datapath, measuredFo4 };
    });
    return Promise.all(timed);
  });
}

export async function mapRouters(plans: RouterPlan[], datapath: Datapath): Promise<MeasuredRouter[]> {
  const library = await toolbox.library();
  return toolbox.withTool('yosys', async (folder) => {
    const timer = await Timer.start(folder);
    const mapped = plans.map(async (plan, at) => {
      const files = withLibrary({ [`${plan.module}.v`]: routerModule(plan, datapath) }, library);
      const { cellAreaUm2 } = await synthesize(folder, `router${at}`, files, plan.module);
      const measuredFo4 = await criticalPathFo4(timer, `router${at}`, plan.module);
      return { router: sizeOf(plan, datapath.flitBits), timing: datapath, measuredFo4, cellAreaUm2 };
    });
    return Promise.all(mapped);
  });
}

export async function mapInterfaces(cores: CorePlan[], datapath: Datapath): Promise<MeasuredInterface[]> {
  const library = await toolbox.library();
  const top = 'core_interface';
  return toolbox.withTool('yosys', async (folder) => {
    const timer = await Timer.start(folder);
    const mapped = cores.map(async (core, at) => {
      const files = withLibrary({ [`${top}.v`]: interfaceModule(top, core, datapath) }, library);
      const { cellAreaUm2 } = await synthesize(folder, `core${at}`, files, top);
      const measuredFo4 = await criticalPathFo4(timer, `core${at}`, top);
      return { core, flitBits: datapath.flitBits, cellAreaUm2, measuredFo4 };
    });
    return Promise.all(mapped);
  });
}

export async function mapTables(tables: Table[], coreBits: number): Promise<MeasuredTable[]> {
  const library = await toolbox.library();
  const top = 'one_table';
  return toolbox.withTool('yosys', async (folder) => {
    const mapped = tables.map(async (table, at) => {
      const text = tableModule(top, table, coreBits);
      if (text === undefined) return [];
      const { cellAreaUm2 } = await synthesize(folder, `table${at}`, withLibrary({ [`${top}.v`]: text }, library), top);
      return [{ rows: rowsOf(table), cellAreaUm2 }];
    });
    return (await Promise.all(mapped)).flat();
  });
}

async function criticalPathFo4(timer: Timer, stem: string, top: string): Promise<number> {
  const delayNs = (await timer.criticalPath(stem, top, { latches: 0, loops: 0 }))?.delayNs;
  if (delayNs === undefined || !timer.setup) throw new Error(timer.warnings[0]);
  return delayNs / timer.setup.inverter.fo4Ns;
}

export function oneOfEachSize(cores: CorePlan[]): CorePlan[] {
  const keyOf = ({ injection, ejection }: CorePlan): string =>
    JSON.stringify([injection, ejection].map((link) => [link?.lanes, link?.groups]));
  return [
    ...new Map(cores.filter((core) => core.injection ?? core.ejection).map((core) => [keyOf(core), core])).values(),
  ];
}
