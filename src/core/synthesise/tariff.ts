// What a link and a switch cost while the topology is still changing, in µm². Each link is taken at the size at which
// its area and the price of its delay add up to least, so that its cost follows from its own burden alone.

import { crossingBits } from '../cost/domain-cells.ts';
import { interfaceAreaUm2 } from '../cost/interface-cost.ts';
import { routerAreaUm2 } from '../cost/router-cost.ts';
import type { PortShape, RouterShape } from '../cost/router-terms.ts';
import { switchDelayNs } from '../cost/switch-delay.ts';
import { wireCost } from '../cost/wire-cost.ts';
import type { Brief } from '../model/draft.ts';
import { MAX_SWITCH_PORTS, type Link, type SwitchId } from '../model/network.ts';
import { DEFAULT_SERVICE_LEVEL, type Core } from '../model/requirements.ts';
import { crossingOf, paceWithin } from '../protocol/clock-crossing.ts';
import { interfacePace } from '../protocol/messages.ts';
import { laneBitsOf, switchSettingsOf } from '../protocol/ports.ts';
import { creditLoopWords, hasCredits, hopCycles } from '../protocol/timing.ts';
import { pipelineStagesFor } from '../topology/wire-delay.ts';
import type { Burden } from './traffic.ts';

/** Sizing can fill a link further, but only where nothing behind it has to wait. */
const MOST_LOAD = 0.8;
/** A packet's tail is slowed once on its way, by the narrowest of about this many links. */
const LINKS_ON_A_ROUTE = 3;
/** The inputs that meet at an output, where a link's width is chosen before they are known. */
const USUAL_FEEDERS = 3;
/** In plain links: what a fault costs that no sizing can mend, for each whole share by which it misses. */
const FAULT = 300;
/**
 * Waits, as multiples of those in a queue of the link's own. A core's packets come to its link already in line, and a
 * packet that waits between switches holds up the links behind it.
 */
const WAITS = { ofCores: 0.5, betweenSwitches: 2 };
/** Above this load, sizing gives a link between switches one more VC. */
const LOAD_OF_ONE_VC = 0.1;
const LENGTH_STEP_MM = 0.05;
const A_SWITCH: SwitchId = [0, 0];
const A_GROUP = { serviceLevel: DEFAULT_SERVICE_LEVEL, carries: 'both' } as const;

interface Size {
  lanes: number;
  words: number;
  /** Flits a cycle. */
  rate: number;
  /** For each group of VCs: of the interfaces at its ends, but for their buffers. */
  interfacesUm2: number;
  crossingUm2: number;
}

/** The sizes that a link of one length and kind can have, from the least up. */
export interface Offer {
  sizes: Size[];
  hopCycles: number;
  /** Its waits are taken this many times as long as in a queue of its own. */
  caution: number;
  isBetweenSwitches: boolean;
  /** Of one lane: its drivers, repeaters and registers, and its weighted metal. */
  wireUm2: number;
}

export interface Priced extends PortShape, Pick<Size, 'rate'> {
  areaUm2: number;
  /** With the price of its delay. */
  costUm2: number;
}

export class Tariff {
  /** Of a link of one lane and 1 mm, at full speed. It is the search's unit. */
  readonly plainLinkUm2: number;
  /** Of one more path through a switch, for one lane. */
  readonly pathUm2: number;
  readonly flitBits: number;
  private readonly brief: Brief;
  private readonly wireWeight: number;
  private readonly caution: number;
  private readonly offers = new Map<number, Offer>();
  /** By core, from 1. The links of cores of one kind cost the same. */
  private readonly kinds: number[];

  /** Waits between switches are taken `caution` times as long as usual. */
  constructor(brief: Brief, wireWeight: number, caution: number) {
    this.brief = brief;
    this.wireWeight = wireWeight;
    this.caution = caution;
    const flitBits = laneBitsOf(brief);
    this.flitBits = flitBits;
    const { crossbars } = brief.technology.router.areaUm2;
    this.pathUm2 = flitBits * (flitBits * crossbars.wireCrossings + crossbars.multiplexerBits);
    const kinds = brief.requirements.cores.map((core) => JSON.stringify([core.interface, core.clockDomain]));
    const numbers = new Map(kinds.map((kind, at) => [kind, at + 1]));
    this.kinds = kinds.map((kind) => numbers.get(kind) ?? 1);
    const offer = this.offer(1, -1, -1);
    this.plainLinkUm2 = this.bufferUm2(1, offer.hopCycles + 1) + offer.wireUm2;
  }

  /** Its ends are cores by number, or switches if negative. */
  offer(lengthMm: number, from: number, to: number): Offer {
    const { kinds } = this;
    const { cores } = this.brief.requirements;
    const steps = Math.round(lengthMm / LENGTH_STEP_MM);
    const base = kinds.length + 1;
    const key = (steps * base + (from < 0 ? 0 : kinds[from])) * base + (to < 0 ? 0 : kinds[to]);
    let offer = this.offers.get(key);
    if (!offer) {
      const [sender, receiver] = [from, to].map((core) => (core < 0 ? undefined : cores[core]));
      this.offers.set(key, (offer = this.newOffer(steps * LENGTH_STEP_MM, sender, receiver)));
    }
    return offer;
  }

  /** Of a link with `groups` of VCs that carries `burden`, and `more` beside it. Writes into `priced`. */
  priceLink(offer: Offer, groups: number, burden: Burden, more: Burden | undefined, priced: Priced): number {
    let [peak, price] = [0, 0];
    for (let mode = 0; mode < burden.loads.length; mode++) {
      peak = Math.max(peak, burden.loads[mode] + (more ? more.loads[mode] : 0));
      price += burden.prices[mode] + (more ? more.prices[mode] : 0);
    }
    const flitPrice = (burden.flitPrice + (more?.flitPrice ?? 0)) / LINKS_ON_A_ROUTE;
    const largest = offer.sizes[offer.sizes.length - 1];
    let least = Infinity;
    for (const size of offer.sizes) {
      const { lanes, words, rate, interfacesUm2, crossingUm2 } = size;
      const excess = peak / rate - MOST_LOAD;
      if (excess > 0 && size !== largest) continue;
      const vcs = groups + Number(offer.isBetweenSwitches && peak > LOAD_OF_ONE_VC * lanes);
      const stored = words + (vcs - 1) * Math.ceil(words / 2);
      const areaUm2 = this.bufferUm2(lanes, stored) + groups * interfacesUm2 + crossingUm2 + lanes * offer.wireUm2;
      const crossbarUm2 = USUAL_FEEDERS * lanes * lanes * this.pathUm2;
      if (areaUm2 + crossbarUm2 >= least) break;
      let delayUm2 = flitPrice / rate + price * offer.hopCycles + Math.max(0, excess) * FAULT * this.plainLinkUm2;
      for (let mode = 0; mode < burden.loads.length; mode++)
        delayUm2 +=
          (burden.prices[mode] + (more ? more.prices[mode] : 0)) * this.waitCycles(offer, rate, mode, burden, more);
      if (areaUm2 + crossbarUm2 + delayUm2 >= least) continue;
      least = areaUm2 + crossbarUm2 + delayUm2;
      priced.widthBits = lanes * this.flitBits;
      priced.vcs = vcs;
      priced.words = stored;
      priced.rate = rate;
      priced.areaUm2 = areaUm2 + Math.max(0, excess) * FAULT * this.plainLinkUm2;
      priced.costUm2 = areaUm2 + delayUm2;
    }
    return priced.costUm2;
  }

  /** Pollaczek and Khinchine's mean wait. */
  waitCycles({ caution }: Offer, rate: number, mode: number, burden: Burden, more?: Burden): number {
    const load = (burden.loads[mode] + (more ? more.loads[mode] : 0)) / rate;
    const work = burden.work[mode] + (more ? more.work[mode] : 0);
    return (caution * work) / (2 * rate * rate * Math.max(1 - load, 1 - MOST_LOAD));
  }

  /** Without its buffers, which count with their links. It pays for being too slow for the clock, or too large. */
  switchUm2(shape: Required<RouterShape>): number {
    const { settings, technology } = this.brief;
    const { inputs, outputs, feeders } = shape;
    const { crossbars, allocators, clock } = routerAreaUm2(shape, technology);
    const widestPartners = inputs.map(() => 0);
    let converterBits = 0;
    outputs.forEach((output, at) => {
      let widest = 0;
      for (const input of feeders[at]) {
        widest = Math.max(widest, inputs[input].widthBits);
        widestPartners[input] = Math.max(widestPartners[input], output.widthBits);
      }
      if (widest > output.widthBits) converterBits += output.vcs * widest;
    });
    inputs.forEach(
      ({ widthBits, vcs }, at) => (converterBits += widestPartners[at] > widthBits ? vcs * widestPartners[at] : 0),
    );
    const overrun = (switchDelayNs(shape, switchSettingsOf(this.brief), technology) * settings.clockMHz) / 1000 - 1;
    const surplus = Math.max(inputs.length, outputs.length) - MAX_SWITCH_PORTS;
    const faults = Math.max(0, overrun) + Math.max(0, surplus);
    const convertersUm2 = converterBits * technology.registerBit.areaUm2;
    return crossbars + allocators + clock + convertersUm2 + faults * FAULT * this.plainLinkUm2;
  }

  private bufferUm2(lanes: number, words: number): number {
    const { storedBits, inputBits } = this.brief.technology.router.areaUm2.buffers;
    return lanes * this.flitBits * (words * storedBits + inputBits);
  }

  private newOffer(lengthMm: number, sender: Core | undefined, receiver: Core | undefined): Offer {
    const { settings, technology } = this.brief;
    const { clockMHz, laneChoices } = settings;
    const { flitBits } = this;
    const pace = (sender && interfacePace(sender, settings)) ?? (receiver && interfacePace(receiver, settings));
    const clocks = crossingOf(sender, receiver, this.brief);
    const { clockDivider } = paceWithin(pace ?? { lanes: 1, clockDivider: 1 }, clocks);
    const pipelineStages = pipelineStagesFor(lengthMm, clockMHz, technology);
    const link = { from: sender?.name ?? A_SWITCH, clockDivider, pipelineStages, clocks };
    const loopWords = creditLoopWords(link, settings);
    const wire = wireCost({ lengthMm, pipelineStages, clockMHz }, technology);
    const sizes: Size[] = [];
    for (const lanes of pace ? [pace.lanes] : [...new Set(laneChoices)].sort((a, b) => a - b))
      for (let words = hasCredits(link, settings) ? 1 : loopWords; words <= loopWords; words++) {
        const rate = (lanes * words) / loopWords / clockDivider;
        if (rate <= (sizes.at(-1)?.rate ?? 0)) continue;
        const holding = (bufferFlits: number): Pick<Link, 'lanes' | 'groups'> => ({
          lanes,
          groups: [{ ...A_GROUP, vcs: 1, bufferFlits }],
        });
        const ends = { injection: sender && holding(0), ejection: receiver && holding(0) };
        const fifoBits = crossingBits({ ...holding(words * lanes), clocks }, flitBits);
        const interfacesUm2 = interfaceAreaUm2(ends, flitBits, technology);
        sizes.push({ lanes, words, rate, interfacesUm2, crossingUm2: fifoBits * technology.registerBit.areaUm2 });
      }
    const wireUm2 = flitBits * (wire.areaUm2 + this.wireWeight * wire.metalUm2);
    const isBetweenSwitches = !sender && !receiver;
    const caution = isBetweenSwitches ? this.caution * WAITS.betweenSwitches : WAITS.ofCores;
    return { sizes, hopCycles: hopCycles(link, settings), wireUm2, caution, isBetweenSwitches };
  }
}
