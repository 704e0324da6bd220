import { z } from 'zod';
import { DEFAULT_TECHNOLOGY } from '../cost/default-technology.ts';
import { switchDelayFo4, switchDelayModelOf } from '../cost/switch-delay.ts';
import { parseDesign } from '../design/parse-design.ts';
import { sumOver } from '../math/sums.ts';
import { stamped, type Design } from '../model/design.ts';
import { synthesisSchema, type RouterSet, type SynthesizedRouter, type Timing } from '../model/rtl-result.ts';
import { countUpTo } from '../model/work-limits.ts';
import { areaFit } from '../rtl/area-fit.ts';
import { delayErrors } from '../rtl/delay-fit.ts';
import { blueprintOf } from '../rtl/design-netlist.ts';
import { TOP, type Netlist, type RouterPlan } from '../rtl/netlist.ts';
import type { CriticalPath } from '../rtl/opensta.ts';
import { synthesizeOtherParts } from '../rtl/other-parts.ts';
import type { Datapath } from '../rtl/port-shape.ts';
import { routerModule } from '../rtl/router-module.ts';
import { estimatedUm2, sizeOf } from '../rtl/router-size.ts';
import { SAMPLE_COUNT, SAMPLE_DATAPATH, sampleRouters } from '../rtl/sample-routers.ts';
import { designSources, withLibrary } from '../rtl/sources.ts';
import { Timer } from '../rtl/timer.ts';
import { wholeOf } from '../rtl/whole-synthesis.ts';
import { findFlaws, synthesize } from '../rtl/yosys.ts';
import { baselineLayout } from '../size/baseline-layout.ts';
import { UniformNetworks } from '../size/uniform-network.ts';
import { defineJob, designInputShape, toolsOf } from './job.ts';

type Outcome = Awaited<ReturnType<typeof synthesize>> & Partial<CriticalPath>;

export const synthesizeJob = defineJob({
  input: z.strictObject({
    ...designInputShape,
    /** Without one, sample routers are synthesised. */
    design: z.unknown().optional(),
    samples: countUpTo('samples').default(SAMPLE_COUNT),
    /** The name of the Liberty file. The toolbox has the file itself, so that no project comes to hold it. */
    library: z.string().min(1),
  }),
  output: synthesisSchema,
  async run(input, seed, context) {
    const design = input.design === undefined ? undefined : parseDesign(input.design, input.origin);
    const blueprints = design ? [design, baselineOf(design)].map(blueprintOf) : [];
    const netlists = blueprints.map(({ netlist }) => netlist);
    const plans = design ? netlists.map(({ routers }) => routers) : [sampleRouters(input.samples, seed)];
    const datapath = netlists.at(0) ?? SAMPLE_DATAPATH;
    const technology = design?.technology ?? DEFAULT_TECHNOLOGY;
    const tools = toolsOf(context);
    const library = await tools.library();
    return tools.withTool('yosys', async (folder, tool) => {
      let finished = 0;
      context.progress({ stage: 'Synthesising', fraction: 0 });
      const timer = await Timer.start(folder);
      const others = design ? synthesizeOtherParts(folder, timer, blueprints[0], library) : [];
      const counted = <Done>(done: Done): Done => {
        context.progress({ stage: 'Synthesising', fraction: ++finished / (plans.flat().length + others.length) });
        return done;
      };
      const map = async (plan: RouterPlan, stem: string): Promise<Outcome> => {
        const files = withLibrary({ [`${plan.module}.v`]: routerModule(plan, datapath) }, library);
        const outcome = await synthesize(folder, stem, files, plan.module);
        return counted({ ...outcome, ...(await timer.criticalPath(stem, plan.module, outcome)) });
      };
      const inspect = (netlist: Netlist): ReturnType<typeof findFlaws> =>
        findFlaws(folder, 'whole', designSources(netlist, library), TOP);
      const [whole, rest, outcomes] = await Promise.all([
        design && inspect(netlists[0]),
        Promise.all(others.map((one) => one.then(counted))),
        Promise.all(plans.map((own, set) => Promise.all(own.map((plan, at) => map(plan, `router${set}_${at}`))))),
      ]);
      const sets = plans.map((own, set): RouterSet => {
        const routers = own.map((plan, at) => {
          const size = sizeOf(plan, datapath.flitBits);
          const { cellAreaUm2, delayNs, path } = outcomes[set][at];
          return {
            ...(design && { tile: plan.tile }),
            ...size,
            estimatedUm2: estimatedUm2(size, technology),
            cellAreaUm2,
            estimatedFo4: switchDelayFo4(size, datapath, switchDelayModelOf(technology).terms),
            ...(delayNs !== undefined && { delayNs, path }),
          };
        });
        return {
          routers,
          estimatedUm2: sumOver(routers, (one) => one.estimatedUm2),
          cellAreaUm2: sumOver(routers, (one) => one.cellAreaUm2),
        };
      });
      const [own, baseline] = [sets[0], sets.at(1)];
      const [latches, loops] = (['latches', 'loops'] as const).map((flaw) =>
        Math.max(
          whole?.[flaw] ?? 0,
          sumOver([...outcomes[0], ...rest.map(({ flaws }) => flaws)], (one) => one[flaw]),
        ),
      );
      const all = sets.flatMap(({ routers }) => routers);
      const timing = timingOf(all, timer, datapath);
      const fit = areaFit(all);
      const parts = rest.map(({ part }) => part);
      const problems = [
        ...(latches > 0 ? [`Yosys found latches: ${latches}.`] : []),
        ...(loops > 0 ? [`Yosys found combinational loops: ${loops}.`] : []),
      ];
      return {
        ...{ passed: problems.length === 0, tool, library: input.library, ...own },
        fit,
        ...(design && { parts, whole: wholeOf(design, own.routers, parts, fit.scale, timing?.fo4Ns) }),
        ...(timing && { timing }),
        ...(baseline && {
          baseline,
          saving: {
            estimated: 1 - own.estimatedUm2 / baseline.estimatedUm2,
            synthesized: 1 - own.cellAreaUm2 / baseline.cellAreaUm2,
          },
        }),
        ...{ latches, loops, problems },
        warnings: [
          ...(design && !design.baseline.verified
            ? ['The baseline is not verified, so the saving is against a network that fails its limits.']
            : []),
          ...timer.warnings,
        ],
      };
    });
  },
});

function timingOf(
  routers: SynthesizedRouter[],
  { setup }: Timer,
  { flitBits, routerCycles }: Datapath,
): Timing | undefined {
  if (!setup) return undefined;
  const { fo4Ns } = setup.inverter;
  const pairs = routers.flatMap(({ estimatedFo4, delayNs }) =>
    estimatedFo4 === undefined || delayNs === undefined ? [] : { estimatedFo4, measuredFo4: delayNs / fo4Ns },
  );
  return pairs.length > 0 ? { tool: setup.tool, fo4Ns, flitBits, routerCycles, fit: delayErrors(pairs) } : undefined;
}

function baselineOf(design: Design): Design {
  const layout = baselineLayout(design);
  const { baseline } = design;
  return stamped({ ...layout, network: new UniformNetworks(layout).trimmed(baseline), baseline });
}
