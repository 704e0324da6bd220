import { z } from 'zod';
import { DEFAULT_TECHNOLOGY } from '../cost/default-technology.ts';
import { parseDesign } from '../design/parse-design.ts';
import { sumOver } from '../math/sums.ts';
import { stamped, type Design } from '../model/design.ts';
import { synthesisSchema, type RouterSet, type SynthesizedRouter, type Timing } from '../model/rtl-result.ts';
import { countUpTo } from '../model/work-limits.ts';
import { areaFit } from '../rtl/area-fit.ts';
import { delayErrors } from '../rtl/delay-fit.ts';
import { blueprintOf } from '../rtl/design-netlist.ts';
import { TOP } from '../rtl/netlist.ts';
import type { Datapath } from '../rtl/port-shape.ts';
import { measureStoredBitUm2 } from '../rtl/reference-buffer.ts';
import { synthesizeRouter } from '../rtl/router-synthesis.ts';
import { SAMPLE_COUNT, SAMPLE_DATAPATH, sampleRouters } from '../rtl/sample-routers.ts';
import { designSources } from '../rtl/sources.ts';
import { Timer } from '../rtl/timer.ts';
import { synthesizeWhole } from '../rtl/whole-synthesis.ts';
import { findFlaws } from '../rtl/yosys.ts';
import { baselineLayout } from '../size/baseline-layout.ts';
import { UniformNetworks } from '../size/uniform-network.ts';
import { defineJob, designInputShape, toolsOf } from './job.ts';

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
    const [blueprint, uniform] = design ? [design, baselineOf(design)].map(blueprintOf) : [undefined, undefined];
    const datapath = blueprint?.netlist ?? SAMPLE_DATAPATH;
    const technology = design?.technology ?? DEFAULT_TECHNOLOGY;
    const lonePlans = uniform?.netlist.routers ?? sampleRouters(input.samples, seed);
    const tools = toolsOf(context);
    const library = await tools.library();
    const sources = blueprint ? designSources(blueprint.netlist, library) : {};
    return tools.withTool('yosys', async (folder, tool) => {
      context.progress({ stage: 'Synthesising', fraction: 0 });
      const timer = await Timer.start(folder);
      let [started, finished] = [0, 0];
      const counted = async <Done>(work: Promise<Done>): Promise<Done> => {
        started++;
        const done = await work;
        context.progress({ stage: 'Synthesising', fraction: ++finished / started });
        return done;
      };
      const [joined, mapped, lone] = await Promise.all([
        blueprint && findFlaws(folder, 'whole', sources, TOP),
        blueprint && synthesizeWhole(folder, timer, blueprint, sources, counted),
        Promise.all(
          lonePlans.map((plan, at) =>
            counted(synthesizeRouter(folder, timer, { plan, datapath, technology, stem: `lone${at}` }, library)),
          ),
        ),
      ]);
      const own = setOf(mapped?.routers ?? lone.map(({ part: { tile, ...sample } }) => sample));
      const baseline = mapped && setOf(lone.map(({ part }) => part));
      const [latches, loops] = (['latches', 'loops'] as const).map((flaw) =>
        Math.max(
          joined?.[flaw] ?? 0,
          sumOver(mapped?.flaws ?? lone.map(({ flaws }) => flaws), (one) => one[flaw]),
        ),
      );
      const all = [...own.routers, ...(baseline?.routers ?? [])];
      const timing = timingOf(all, timer, datapath);
      const problems = [
        ...(latches > 0 ? [`Yosys found latches: ${latches}.`] : []),
        ...(loops > 0 ? [`Yosys found combinational loops: ${loops}.`] : []),
      ];
      return {
        ...{ passed: problems.length === 0, tool, library: input.library, ...own },
        fit: areaFit(all),
        storedBitUm2: mapped?.storedBitUm2 ?? (await measureStoredBitUm2(folder, library)),
        ...(mapped && { parts: mapped.parts, whole: mapped.whole }),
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

function setOf(routers: SynthesizedRouter[]): RouterSet {
  return {
    routers,
    estimatedUm2: sumOver(routers, (one) => one.estimatedUm2),
    cellAreaUm2: sumOver(routers, (one) => one.cellAreaUm2),
  };
}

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
