// A technology whose router areas and delays are fitted to synthesis.

import { rounded, scaled, solveNonNegative } from '../cost/least-squares.ts';
import { routerTerms } from '../cost/router-terms.ts';
import { switchDelayModelOf } from '../cost/switch-delay.ts';
import { InputError } from '../model/input-error.ts';
import type { Calibration, Synthesis, SynthesizedRouter } from '../model/rtl-result.ts';
import type { RouterTerms, Technology } from '../model/technology.ts';
import { areaFit, errorsOf } from './area-fit.ts';
import { delayErrors, fitDelay, leftOutInTurn, withEstimate, type TimedRouter } from './delay-fit.ts';
import { estimatedUm2, otherBits, type RouterSize } from './router-size.ts';

const LEAST_ROUTERS = 3;
const AMPLE_ROUTERS = 20;
/**
 * Doubling a coefficient counts as much as this error in one router. What the routers leave open so stays as in the
 * earlier technology.
 */
const PULL = 0.01;

function flat(terms: RouterTerms): number[] {
  return Object.values(terms).flatMap((part) => Object.values(part));
}

/** The bits of converters and tables are priced like a buffer's. */
function countsOf(router: RouterSize): number[] {
  const terms = routerTerms(router);
  return flat({ ...terms, buffers: { ...terms.buffers, storedBits: terms.buffers.storedBits + otherBits(router) } });
}

function fitted(routers: SynthesizedRouter[], earlier: Technology): Technology {
  const { scale } = areaFit(routers.map((router) => ({ ...router, estimatedUm2: estimatedUm2(router, earlier) })));
  const { areaUm2: own } = earlier.router;
  const prior = flat(own).map((coefficient) => scale * coefficient);
  // The unknowns are factors on the prior.
  const measured = routers.map((router) =>
    countsOf(router).map((count, term) => (count * prior[term]) / router.cellAreaUm2),
  );
  const pulls = prior.map((_, term) => prior.map((_, column) => (column === term ? PULL : 0)));
  const factors = solveNonNegative([...measured, ...pulls], [...measured.map(() => 1), ...pulls.map(() => PULL)]);
  const areaUm2 = structuredClone(own);
  let term = 0;
  for (const part of Object.values<Record<string, number>>(areaUm2)) {
    for (const name of Object.keys(part)) part[name] = rounded(factors[term] * prior[term++]);
  }
  // The earlier stored bit is of another library.
  const { storedBitUm2, ...kept } = earlier;
  return {
    ...kept,
    router: { ...earlier.router, areaUm2 },
    registerBit: { ...earlier.registerBit, areaUm2: areaUm2.buffers.storedBits },
    wire: { ...earlier.wire, areaUm2: scaled(earlier.wire.areaUm2, scale) },
  };
}

export function routersOf({ routers, baseline }: Synthesis): SynthesizedRouter[] {
  return [...routers, ...(baseline?.routers ?? [])];
}

/** Without twins, which would make a router's own test too easy. */
export function timedRoutersOf(runs: Synthesis[]): TimedRouter[] {
  const all = runs.flatMap((run) =>
    routersOf(run).flatMap(({ inputs, outputs, feeders, delayNs }): TimedRouter[] => {
      if (!run.timing || delayNs === undefined) return [];
      const { flitBits, routerCycles, fo4Ns } = run.timing;
      return [
        { router: { inputs, outputs, feeders }, timing: { flitBits, routerCycles }, measuredFo4: delayNs / fo4Ns },
      ];
    }),
  );
  return [...new Map(all.map((one) => [JSON.stringify(one), one])).values()];
}

/** Undefined if too few routers were timed. */
function calibrateDelay(
  runs: Synthesis[],
  earlier: Technology,
): { fields: Pick<Technology, 'fo4Ns' | 'switchDelay'>; credit: string; delay: Calibration['delay'] } | undefined {
  const routers = timedRoutersOf(runs);
  const timing = runs.find((run) => run.timing)?.timing;
  if (!timing || routers.length < LEAST_ROUTERS) return undefined;
  const { terms } = switchDelayModelOf(earlier);
  return {
    fields: { fo4Ns: rounded(timing.fo4Ns), switchDelay: fitDelay(routers, terms) },
    credit: `Delays fitted to ${routers.length} that ${timing.tool} timed. `,
    delay: {
      routers: routers.length,
      before: delayErrors(routers.map((one) => withEstimate(one, terms))),
      after: delayErrors(leftOutInTurn(routers, terms)),
    },
  };
}

/** Each router with the estimate of a fit to all the others. */
export function areasLeftOutInTurn(routers: SynthesizedRouter[], earlier: Technology): SynthesizedRouter[] {
  return routers.map((router) => {
    const others = routers.filter((other) => other !== router);
    return { ...router, estimatedUm2: estimatedUm2(router, fitted(others, earlier)) };
  });
}

export function calibrate(runs: Synthesis[], earlier: Technology, name?: string): Calibration {
  const libraries = [...new Set(runs.map(({ library }) => library))];
  if (libraries.length > 1) throw new InputError(`The runs are of different cell libraries: ${libraries.join(', ')}.`);
  const all = runs.flatMap(routersOf);
  // A twin among the others would make a router's own test too easy.
  const routers = [...new Map(all.map((one) => [JSON.stringify([countsOf(one), one.cellAreaUm2]), one])).values()];
  if (routers.length < LEAST_ROUTERS) {
    throw new InputError(`A fit needs ${LEAST_ROUTERS} different routers, and the runs have ${routers.length}.`);
  }
  const shapes = routers.flatMap(({ inputs, outputs }) => [...inputs, ...outputs]);
  const most = (field: keyof (typeof shapes)[number]): number =>
    shapes.reduce((largest, shape) => Math.max(largest, shape[field]), 1);
  const storedBitUm2 = runs.find((run) => run.storedBitUm2)?.storedBitUm2;
  const timed = calibrateDelay(runs, earlier);
  const technology: Technology = {
    ...fitted(routers, earlier),
    ...(storedBitUm2 !== undefined && { storedBitUm2: rounded(storedBitUm2) }),
    ...timed?.fields,
    name: name ?? libraries[0].replace(/(?<=.)\.lib$/, ''),
    credit:
      `Router areas fitted to ${routers.length} routers that ${runs[0].tool} mapped to ${libraries[0]}, and repeaters ` +
      `scaled with them. ${timed?.credit ?? ''}Power and wires are still those of "${earlier.name}".`,
    calibrated: {
      ...{ ...earlier.calibrated, widthBits: most('widthBits'), vcsPerPort: most('vcs'), wordsPerPort: most('words') },
      ports: routers.reduce((ports, { inputs, outputs }) => Math.max(ports, inputs.length, outputs.length), 1),
    },
  };
  return {
    technology,
    routers: routers.length,
    before: areaFit(routers.map((router) => ({ ...router, estimatedUm2: estimatedUm2(router, earlier) }))),
    after: errorsOf(areasLeftOutInTurn(routers, earlier)),
    ...(timed && { delay: timed.delay }),
    warnings:
      routers.length < AMPLE_ROUTERS
        ? [`The fit rests on only ${routers.length} routers. The sample routers of --liberty span more sizes.`]
        : [],
  };
}
