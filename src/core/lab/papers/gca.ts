import { signedPercent } from '../../model/units.ts';
import { causeOf } from './causes.ts';
import { change, gainClaim, orderingClaim } from './claims.ts';
import { DUATO_ROUTER } from './duato-router.ts';
import { cell, latencyChart } from './figures.ts';
import { curvesOf, KNEE_TASKS, kneeOf, type Knee, type Variant } from './knees.ts';
import { each, type Setup, type Study } from './study.ts';

const SETUP: Setup = { ...DUATO_ROUTER, pattern: 'transpose', warmupCycles: 1000, cycles: 3000 };
/** The rate at which transpose, or uniform traffic, fills the links across the mesh. */
const TOP_RATES = { small: 0.5, large: 0.25 };
const INSTANT = 'GCA, instant map';
const METHODS = {
  XY: { routing: 'xy' },
  Local: { selection: 'free-vc' },
  RCA: { selection: 'rca' },
  GCA: { selection: 'gca' },
  LGCA: { selection: 'lgca' },
  [INSTANT]: { selection: 'gca', instantMap: true },
} satisfies Record<string, Variant>;
type Method = keyof typeof METHODS;
const ALL = Object.keys(METHODS) as Method[];
/** With the methods that each is run on. */
const CASES = {
  '8×8 transpose': [{}, ['Local', 'RCA', 'GCA', 'LGCA', INSTANT]],
  '8×8 bit complement': [{ pattern: 'bitcomp' }, ['XY', 'Local', 'RCA', 'GCA', INSTANT]],
  '8×8 uniform': [{ pattern: 'uniform' }, ['XY', 'Local', 'GCA']],
  '16×16 transpose': [{ mesh: { rows: 16, cols: 16 }, cycles: 1500 }, ['Local', 'GCA', INSTANT]],
  '8×8 transpose, packets of 1 flit': [{ packetFlits: 1 }, ['RCA', 'GCA']],
  '8×8 transpose, packets of 9 flits': [{ packetFlits: 9 }, ['RCA', 'GCA']],
} satisfies Record<string, [Variant, Method[]]>;
type Case = keyof typeof CASES;

export const gcaStudy: Study = {
  tasks: KNEE_TASKS * Object.values(CASES).flatMap(([, methods]) => methods).length,
  async run(rig) {
    const knees = await each(CASES, ([variant, methods]: [Variant, Method[]]): Promise<Record<string, Knee>> => {
      const chosen = Object.fromEntries(methods.map((name) => [name, METHODS[name]]));
      return each(chosen, (method) =>
        kneeOf(rig, { ...SETUP, ...variant, ...method }, { topRate: variant.mesh ? TOP_RATES.large : TOP_RATES.small }),
      );
    });
    const rateOf = (name: Case, method: Method): number | null =>
      method in knees[name] ? knees[name][method].rate : null;
    const gain = (name: Case, method: Method, baseline: Method): number =>
      change(rateOf(name, method), rateOf(name, baseline));
    const shown = (...pair: Parameters<typeof gain>): string => signedPercent(gain(...pair));
    const overRca = gainClaim('Saturation against RCA, 8×8 transpose', 0.05, gain('8×8 transpose', 'GCA', 'RCA'));
    const overLocal = [
      gainClaim('Saturation against local selection, 16×16 transpose', 0.21, gain('16×16 transpose', 'GCA', 'Local')),
      gainClaim('Saturation against local selection, 8×8 transpose', 0.05, gain('8×8 transpose', 'GCA', 'Local')),
    ];
    const complement = orderingClaim(
      'Saturation against RCA, bit complement',
      'higher',
      gain('8×8 bit complement', 'GCA', 'RCA'),
      0,
    );
    const uniform = orderingClaim('Saturation against XY, uniform', 'higher', gain('8×8 uniform', 'GCA', 'XY'), 0);
    return {
      setup: [
        'Routers are speculative and take two cycles, with eight VCs of 5 flits. A head chooses its output once, at its own router where the thesis does so one router ahead.',
        'Saturation is where the latency is three times that of an empty network. The thesis gives no absolute figure to check a baseline against.',
        'Assumed: packets of 1 to 6 flits, and an escape VC under XY. The table has other lengths.',
        'Runs are shorter than the thesis’s. Its traces of SPLASH-2 are left out.',
      ],
      claims: [overRca, ...overLocal, complement, uniform],
      charts: (['8×8 transpose', '8×8 bit complement', '16×16 transpose'] as const).map((name) =>
        latencyChart(name, curvesOf(knees[name]), name.startsWith('16') ? 200 : 120),
      ),
      causes: [
        ...causeOf(
          [overRca],
          "The gain over RCA depends on the packets' length, which the thesis leaves open.",
          `It is ${shown('8×8 transpose, packets of 1 flit', 'GCA', 'RCA')} with 1 flit, and ${shown('8×8 transpose, packets of 9 flits', 'GCA', 'RCA')} with 9.`,
        ),
        ...causeOf(
          [overLocal[0]],
          `No news could give the gain on 16×16. With a map that is always true, GCA is ${shown('16×16 transpose', INSTANT, 'Local')} against local selection.`,
        ),
        ...causeOf(
          [overLocal[1]],
          `The thesis has the same gain on 8×8 over RCA as over local selection, though it has RCA above local selection. Here RCA is ${shown('8×8 transpose', 'RCA', 'Local')} against it.`,
        ),
        ...causeOf(
          [complement, uniform],
          `XY spreads these two patterns evenly, so that any choice can only unbalance them: local selection is ${shown('8×8 bit complement', 'Local', 'XY')} and ${shown('8×8 uniform', 'Local', 'XY')} against XY.`,
          `On bit complement, a map that is always true puts GCA at ${shown('8×8 bit complement', INSTANT, 'RCA')} against RCA.`,
        ),
      ],
      tables: [
        {
          title: 'Saturation, in flits per node per cycle',
          head: ['Traffic', ...ALL],
          rows: (Object.keys(CASES) as Case[]).map((name) => [
            name,
            ...ALL.map((method) => cell(rateOf(name, method))),
          ]),
        },
      ],
    };
  },
};
