import { DEFAULT_TECHNOLOGY } from '../../cost/default-technology.ts';
import { designNetwork } from '../../design/design.ts';
import { deriveSeed } from '../../math/random.ts';
import { meanOf } from '../../math/sums.ts';
import type { DesignResult } from '../../model/design-result.ts';
import type { Brief } from '../../model/draft.ts';
import type { Requirements } from '../../model/requirements.ts';
import { settingsSchema, type Settings, type SettingsInput } from '../../model/settings.ts';
import { count, signedPercent } from '../../model/units.ts';
import { limitsOf } from '../../protocol/limits.ts';
import { change, gainClaim, orderingClaim } from './claims.ts';
import { categoryChart, cell } from './figures.ts';
import { modemRequirements } from './modem-traffic.ts';
import { each, type Rig, type Study } from './study.ts';

const EFFORT = 0.3;
/** Of the effort: for each placement whose capacity is sought. */
const PLACING_SHARE = 1 / 3;
const PLACEMENTS = 4;
const CLOCK_MHZ = 500;
const SETTINGS: SettingsInput = { clockMHz: CLOCK_MHZ, flitBits: 32, laneChoices: [1, 2, 4], topology: 'mesh' };
const SIZE = { lanes: 1, vcs: 1, bufferFlits: 5 };
/** Of the illustrative bandwidths. */
const SCALES = [0.25, 1, 2];
/** The paper does not give its clocks. These span an octave, so that every way of rounding to a width occurs. */
const CLOCKS_MHZ = [333, 375, 420, 460, CLOCK_MHZ, 555, 610, 667];
const UNIFORM = { vcs: 1, capacity: 'uniform' } as const;
/** The middles of the paper's 25% to 40%, and 13% to 49%. */
const [AREA_CHANGE, WIRING_CHANGE] = [-0.325, -0.31];

type Scheme = Settings['scheme'];
type Pair = Record<'p2p' | 'e2e', DesignResult>;

/** The paper holds its first two schemes to no chain. */
function briefOf(scheme: Scheme, requirements: Requirements, own: SettingsInput): Brief {
  return {
    requirements: scheme === 'e2e' ? requirements : { ...requirements, chains: [] },
    settings: settingsSchema.parse({ ...SETTINGS, scheme, ...own }),
    technology: DEFAULT_TECHNOLOGY,
  };
}

/** No end-to-end limits could be looser than none at all on the flows that they replace. */
function withoutChainedLimits(requirements: Requirements): Requirements {
  const limits = limitsOf(requirements, settingsSchema.parse({ scheme: 'e2e' }));
  const flows = requirements.flows.map((flow, at) => ({ ...flow, latencyNs: limits.flows[at].latencyNs }));
  return { ...requirements, flows };
}

type Capacities = Record<Scheme | 'unlimited', number>;

function capacitiesAt(rig: Rig, scale: number): Promise<Capacities> {
  const [requirements, own] = [modemRequirements(scale), { effort: PLACING_SHARE * effortOf(rig) }];
  const briefs = {
    ...{ power: briefOf('power', requirements, own), p2p: briefOf('p2p', requirements, own) },
    ...{ e2e: briefOf('e2e', requirements, own), unlimited: briefOf('p2p', withoutChainedLimits(requirements), own) },
  };
  const seeds = Array.from({ length: rig.scaled(PLACEMENTS) }, (_, at) => deriveSeed(rig.seed, 'placement', at));
  return each(briefs, async (brief) =>
    Math.min(
      ...(await Promise.all(seeds.map((seed) => rig.context.run('leastCapacity', { brief, size: SIZE }, seed)))),
    ),
  );
}

/** Or the one figure, where all are alike. */
function rangeOf(values: number[], format: (value: number) => string): string {
  return [...new Set([Math.min(...values), Math.max(...values)].map(format))].join(' to ');
}

function againstP2p(capacities: Capacities, name: keyof Capacities): number {
  return change(capacities[name], capacities.p2p);
}

function areaCell({ areaMm2, verified, baseline }: DesignResult): string {
  return `${cell(areaMm2)} at ${32 * baseline.lanes} bits${verified ? '' : ', not verified'}`;
}

function effortOf(rig: Rig): number {
  return rig.isQuick ? EFFORT / 10 : EFFORT;
}

async function design(rig: Rig, scheme: Scheme, own: SettingsInput): Promise<DesignResult> {
  const brief = briefOf(scheme, modemRequirements(), { ...UNIFORM, effort: effortOf(rig), ...own });
  return (await designNetwork(brief, rig.seed, rig.context)).result;
}

function pairOf(rig: Rig, own: SettingsInput): Promise<Pair> {
  return each({ p2p: 'p2p', e2e: 'e2e' } as const, (scheme) => design(rig, scheme, own));
}

function changeIn(pairs: Pair[], figure: 'areaMm2' | 'wireAreaMm2'): number {
  return meanOf(pairs.map(({ e2e, p2p }) => change(e2e[figure], p2p[figure])));
}

export const modemStudy: Study = {
  tasks: 300,
  async run(rig) {
    const [clocks, scales] = rig.isQuick ? [[CLOCK_MHZ], [1]] : [CLOCKS_MHZ, SCALES];
    const others: Record<string, SettingsInput> = rig.isQuick
      ? {}
      : { tuned: { capacity: 'slack' }, '2 VCs': { vcs: 2 } };
    const [byClock, variants, capacities] = await Promise.all([
      Promise.all(clocks.map((clockMHz) => pairOf(rig, { clockMHz }))),
      each(others, (own) => pairOf(rig, own)),
      Promise.all(scales.map((scale) => capacitiesAt(rig, scale))),
    ]);
    const [usual, needed] = [byClock[clocks.indexOf(CLOCK_MHZ)], capacities[scales.indexOf(1)]];
    const claims = [
      gainClaim('Router area, end-to-end against point-to-point limits', AREA_CHANGE, changeIn(byClock, 'areaMm2')),
      gainClaim('Wiring, the same', WIRING_CHANGE, changeIn(byClock, 'wireAreaMm2')),
      orderingClaim('Capacity, placed for power alone', 'higher', againstP2p(needed, 'power')),
      ...(rig.isQuick
        ? []
        : [
            orderingClaim(
              'Router area with a second VC',
              'higher',
              change(variants['2 VCs'].e2e.areaMm2, usual.e2e.areaMm2),
            ),
          ]),
    ];
    const capacityRange = (name: keyof Capacities): string =>
      rangeOf(
        capacities.map((own) => againstP2p(own, name)),
        signedPercent,
      );
    const isNarrower = ({ e2e, p2p }: Pair): boolean => e2e.baseline.lanes < p2p.baseline.lanes;
    const atClocks = (pairs: Pair[], where: string): string =>
      pairs.length === 0
        ? ''
        : ` At ${count(pairs.length, 'clock')} ${where}, and the area changes by ${signedPercent(changeIn(pairs, 'areaMm2'))}.`;
    const cause =
      `End-to-end limits change the capacity that links need by ${capacityRange('e2e')}, over the bandwidths that ` +
      `were tried. With no limit at all on the flows of a chain it would be ${capacityRange('unlimited')}. A larger ` +
      'saving comes from rounding, since widths double.' +
      atClocks(byClock.filter(isNarrower), 'the links become a width narrower') +
      atClocks(
        byClock.filter((pair) => !isNarrower(pair)),
        'they do not get narrower',
      );
    const named = [
      ...byClock.map((pair, at) => ({ name: `${clocks[at]} MHz`, pair })),
      ...Object.entries(variants).map(([name, pair]) => ({ name: `${CLOCK_MHZ} MHz, ${name}`, pair })),
    ];
    return {
      setup: [
        "34 cores, with the paper's limits and chains, at the most that each flow needs in any mode. Some limits are inferred from a damaged table.",
        "The paper's bandwidths are lost, and all but two of ours are illustrative. So this is no reproduction of its chip.",
        'Links have 32, 64 or 128 bits, and are uniform with one VC unless marked. Only the scheme e2e is held to the chains.',
        `Assumed: Poisson arrivals of 64-byte bursts, limits on the mean, and a read's request in its latency. Each design is placed anew, at effort ${cell(effortOf(rig))}.`,
        `The paper does not give its clock, so ours are means over ${count(clocks.length, 'clock')} of ${rangeOf(clocks, String)} MHz. Its figures are the middles of its 25–40% and 13–49%.`,
        `The capacity that links need comes from the delay model, by varying the clock of 32-bit links. It is the least of ${count(rig.scaled(PLACEMENTS), 'placement')}.`,
      ],
      claims,
      charts: [
        categoryChart(
          { title: 'The networks', yLabel: 'Router area, mm²' },
          named.map(({ name }) => name),
          { p2p: named.map(({ pair }) => pair.p2p.areaMm2), e2e: named.map(({ pair }) => pair.e2e.areaMm2) },
          { e2e: named.map(({ pair }) => (1 + AREA_CHANGE) * pair.p2p.areaMm2) },
        ),
      ],
      causes: claims.every(({ holds }) => holds) ? [] : [cause],
      tables: [
        {
          title: 'Router area in mm², and the width of the uniform network',
          head: ['Links', 'p2p', 'e2e', 'Area', 'Wiring'],
          rows: named.map(({ name, pair }) => [
            ...[name, areaCell(pair.p2p), areaCell(pair.e2e)],
            ...(['areaMm2', 'wireAreaMm2'] as const).map((figure) => signedPercent(changeIn([pair], figure))),
          ]),
        },
        {
          title: 'The capacity that uniform links need, before it is rounded to a width',
          head: ['Bandwidths', 'p2p, Gb/s', 'e2e', 'No limit on chained flows', 'power'],
          rows: capacities.map((own, at) => [
            ...[`× ${scales[at]}`, cell(own.p2p)],
            ...(['e2e', 'unlimited', 'power'] as const).map((name) => signedPercent(againstP2p(own, name))),
          ]),
        },
      ],
    };
  },
};
