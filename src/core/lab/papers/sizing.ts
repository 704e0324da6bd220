import { designCost } from '../../analyse/design-cost.ts';
import { DEFAULT_TECHNOLOGY } from '../../cost/default-technology.ts';
import { designNetwork } from '../../design/design.ts';
import { meanOf, sumOver } from '../../math/sums.ts';
import type { JudgedDesign } from '../../model/design-result.ts';
import { joinsSwitches, totalVcs, type Link } from '../../model/network.ts';
import type { Requirements } from '../../model/requirements.ts';
import { MAX_LANES, settingsSchema, type SettingsInput } from '../../model/settings.ts';
import { signedPercent } from '../../model/units.ts';
import { demandOf } from '../../protocol/demand.ts';
import { baselineClaim, change, gainClaim } from './claims.ts';
import { categoryChart, cell } from './figures.ts';
import { requirementsOfGraph, TWO_FLOWS, VIDEO_GRAPHS, type Graph } from './sizing-traffic.ts';
import { each, type Rig, type Study } from './study.ts';

const EFFORT = 1;
const SETTINGS: SettingsInput = {
  ...{ clockMHz: 250, flitBits: 32, maxLatencyNs: 400, topology: 'mesh' },
  laneChoices: Array.from({ length: MAX_LANES }, (_, at) => at + 1),
};
const PACKET_BYTES = [256, 512, 1024, 2048];
/** Of the paper's two flows: each link of the uniform network, and all five links once they are sized. */
const [UNIFORM_LANES, UNIFORM_VCS, SIZED_LANES] = [19, 2, 77];
/** The middle of its 55% to 70%. */
const VIDEO_CHANGE = -0.625;

interface Outcome extends JudgedDesign {
  /** With every VC as deep as in the uniform network, which is how the paper sizes. */
  equalDepthsMm2: number;
}

async function design(rig: Rig, requirements: Requirements, own: SettingsInput = {}): Promise<Outcome> {
  const settings = settingsSchema.parse({ ...SETTINGS, effort: rig.isQuick ? EFFORT / 10 : EFFORT, ...own });
  const made = await designNetwork({ requirements, settings, technology: DEFAULT_TECHNOLOGY }, rig.seed, rig.context);
  return { ...made, equalDepthsMm2: areaWith(made, made.result.baseline.bufferFlits, ({ lanes }) => lanes) };
}

/** With one depth for every VC, other lanes, and perhaps other VCs. */
function areaWith(
  { design }: JudgedDesign,
  bufferFlits: number,
  lanesOn: (link: Link) => number,
  vcs?: number,
): number {
  const ports = design.network.ports.map((link) => ({
    ...link,
    lanes: lanesOn(link),
    groups: link.groups.map((group) => ({ ...group, vcs: vcs ?? group.vcs, bufferFlits })),
  }));
  const draft = { ...design, network: { ...design.network, ports } };
  return designCost(draft, demandOf(draft)).areaMm2;
}

/** The paper gives only the sum of its lanes, so each of our links gets its share of that. */
function changeWithPapersLanes(outcome: Outcome, bufferFlits: number): number {
  const shareOf = ({ lanes }: Link): number =>
    Math.min(MAX_LANES, Math.round((lanes * SIZED_LANES) / lanesOf(outcome)));
  return change(
    areaWith(outcome, bufferFlits, shareOf),
    areaWith(outcome, bufferFlits, () => UNIFORM_LANES, UNIFORM_VCS),
  );
}

function againstTrimmed({ equalDepthsMm2, result }: Outcome): number {
  return change(equalDepthsMm2, result.baseline.trimmedAreaMm2);
}

function againstFull({ equalDepthsMm2, result }: Outcome): number {
  return change(equalDepthsMm2, result.baseline.fullAreaMm2);
}

function lanesOf({ design }: Outcome): number {
  return sumOver(design.network.ports.filter(joinsSwitches), ({ lanes }) => lanes);
}

function rowOf(name: string, outcome: Outcome): string[] {
  const { baseline, areaMm2, verified } = outcome.result;
  const vcs = sumOver(outcome.design.network.ports.filter(joinsSwitches), totalVcs);
  return [
    verified ? name : `${name}, not verified`,
    `${baseline.lanes} / ${baseline.vcs} / ${baseline.bufferFlits}`,
    `${lanesOf(outcome)} / ${vcs}`,
    ...[againstTrimmed(outcome), againstFull(outcome)].map(signedPercent),
    ...[baseline.trimmedAreaMm2, baseline.fullAreaMm2].map((area) => signedPercent(change(areaMm2, area))),
  ];
}

export const sizingStudy: Study = {
  tasks: 400,
  async run(rig) {
    const sizes = rig.isQuick ? PACKET_BYTES.slice(0, 1) : PACKET_BYTES;
    const graphs: Record<string, Graph> = rig.isQuick ? { pip: VIDEO_GRAPHS.pip } : VIDEO_GRAPHS;
    const [pairs, videos] = await Promise.all([
      Promise.all(sizes.map((burstBytes) => design(rig, TWO_FLOWS, { burstBytes, mesh: { rows: 2, cols: 4 } }))),
      each(graphs, (graph) => design(rig, requirementsOfGraph(graph))),
    ]);
    const gapOf = ({ result: { baseline } }: Outcome): number =>
      Math.abs(change(baseline.lanes, UNIFORM_LANES)) + Math.abs(change(baseline.vcs, UNIFORM_VCS));
    const nearest = pairs.reduce((best, one) => (gapOf(one) < gapOf(best) ? one : best));
    const socs = Object.values(videos);
    const twoFlows = gainClaim('Area of two flows, against the links in use', -0.25, againstTrimmed(nearest));
    const video = gainClaim(
      'Area of the video SoCs, against the full mesh',
      VIDEO_CHANGE,
      meanOf(socs.map(againstFull)),
    );
    const spread = pairs.map(againstTrimmed);
    const depth = nearest.result.baseline.bufferFlits;
    const causes = [
      !twoFlows.holds &&
        `Our five links have ${lanesOf(nearest)} lanes, where the paper's have ${SIZED_LANES}. With its lanes, in ` +
          `the sized network and in the uniform one, the change is ${signedPercent(changeWithPapersLanes(nearest, depth))}. ` +
          `What a VC saves follows its depth, which the paper does not give. Ours hold ${depth} flits, and with one ` +
          `word of ${UNIFORM_LANES} the change is ${signedPercent(changeWithPapersLanes(nearest, UNIFORM_LANES))}. ` +
          `Over the packet sizes, which it does not give either, ours runs from ${signedPercent(Math.min(...spread))} ` +
          `to ${signedPercent(Math.max(...spread))}.`,
      !video.holds &&
        `The saving depends on whether unused links count, which the paper does not say. Without them the area ` +
          `changes by ${signedPercent(meanOf(socs.map(againstTrimmed)))}.`,
    ];
    const percents = (figure: (one: Outcome) => number): number[] => socs.map((one) => -100 * figure(one));
    return {
      setup: [
        'A mesh at 250 MHz with XY routes. A link has any number of 4-byte lanes, and every flow must arrive within 400 ns.',
        `Sizing runs at effort ${cell(nearest.design.settings.effort)}, and each design is verified by simulation. Areas are from our own model, without wires.`,
        'As in the paper, every VC is priced at one depth, that of the uniform network. Our sizing does not know of that rule, and the last two columns have the depths that it chose.',
        `The paper gives no packet size. For two flows we take the one whose uniform network is nearest its ${UNIFORM_LANES} lanes and ${UNIFORM_VCS} VCs: ${nearest.design.settings.burstBytes} bytes. The video SoCs have 64.`,
        'Assumed: Poisson arrivals, a limit on the mean, and flows from core 0 to 6 and from 1 to 7, of which the second is the faster.',
        "Assumed: the video SoCs' baseline keeps its unused links. The paper averages over placements by hand, and we take the one that design chooses.",
        'Left out: the multiprocessor, which needs traces of PARSEC.',
      ],
      claims: [
        twoFlows,
        video,
        baselineClaim('Lanes of each uniform link, two flows', UNIFORM_LANES, nearest.result.baseline.lanes, ''),
        baselineClaim('VCs of each', UNIFORM_VCS, nearest.result.baseline.vcs, ''),
        baselineClaim('Lanes of the five sized links', SIZED_LANES, lanesOf(nearest), ''),
      ],
      charts: [
        categoryChart(
          { title: 'Two flows', xLabel: 'Packet, bytes', yLabel: 'Area saved, %' },
          sizes.map(String),
          { 'Against the links in use': spread.map((one) => -100 * one) },
          { 'Against the links in use': pairs.map((one) => (one === nearest ? 25 : null)) },
        ),
        categoryChart(
          { title: 'Video SoCs', yLabel: 'Area saved, %' },
          Object.keys(videos),
          { 'Against the full mesh': percents(againstFull), 'Against the links in use': percents(againstTrimmed) },
          { 'Against the full mesh': socs.map(() => -100 * VIDEO_CHANGE) },
        ),
      ],
      causes: causes.flatMap((cause) => cause || []),
      tables: [
        {
          title: 'Area, against the uniform network of the links in use and of all links',
          head: [
            'Case',
            'Uniform lanes / VCs / flits',
            'Sized lanes / VCs',
            'In use',
            'All',
            'Own depths: in use',
            'All',
          ],
          rows: [
            ...pairs.map((one, at) => rowOf(`Two flows, ${sizes[at]} bytes`, one)),
            ...Object.entries(videos).map(([name, one]) => rowOf(name, one)),
          ],
        },
      ],
    };
  },
};
