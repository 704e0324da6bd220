import { ReorderBuffers } from '../analyse/reorder-buffers.ts';
import { AreaModel } from '../cost/area-model.ts';
import { PowerModel } from '../cost/power-model.ts';
import { wireWeightOf } from '../cost/wire-weight.ts';
import { type Draft, withLinks } from '../model/draft.ts';
import { busiestFirst, type Demand } from '../protocol/demand.ts';
import { laneBitsOf } from '../protocol/ports.ts';

/** What sizing makes small, in µm² or their worth, for a network whose links are changed in place. Interfaces count. */
export class Objective {
  private readonly draft: Draft;
  private readonly area: AreaModel;
  private readonly reorderBuffers: ReorderBuffers | undefined;
  private readonly power: PowerModel | undefined;
  private readonly powerWeight: number;
  /** Makes a share of the power worth the same share of the area, on the network with the smallest links. */
  private readonly um2PerMw: number = 0;
  /** By link: the weighted metal of one lane, and the lanes that are in the sum. */
  private readonly laneMetalUm2: number[];
  private readonly lanes: number[];
  private metalUm2 = 0;

  constructor(draft: Draft, demand: Demand) {
    const { objective } = draft.settings;
    const wireWeight = wireWeightOf(draft.settings, draft.topology !== undefined);
    this.draft = draft;
    this.area = new AreaModel(draft);
    this.reorderBuffers = ReorderBuffers.of(draft, demand);
    this.powerWeight = typeof objective === 'number' ? objective : Number(objective === 'power');
    if (this.powerWeight > 0) {
      const [{ loads, mode }] = busiestFirst(demand);
      const links = draft.network.ports.map((link) => ({
        ...link,
        lanes: 1,
        groups: link.groups.map((group) => ({ ...group, vcs: 1, bufferFlits: 1 })),
      }));
      const least = withLinks(draft, links);
      this.power = new PowerModel(draft, loads, mode);
      this.um2PerMw = new AreaModel(least).totalUm2() / new PowerModel(least, loads, mode).totalMw();
    }
    const wires = wireWeight > 0 ? this.area.hardware.ports : [];
    this.laneMetalUm2 = wires.map(({ wire }) => Math.round(wireWeight * laneBitsOf(draft) * wire.metalUm2));
    this.lanes = wires.map(() => 0);
    wires.forEach((_, link) => this.updateMetal(link));
  }

  get areaUm2(): number {
    return this.area.totalUm2();
  }

  /** 0 if every switch is fast enough for the clock. */
  get overrun(): number {
    return this.area.overrun();
  }

  get total(): number {
    const { powerWeight } = this;
    const areaUm2 = this.areaUm2 + this.area.interfaceUm2() + (this.reorderBuffers?.areaUm2 ?? 0) + this.metalUm2;
    return (1 - powerWeight) * areaUm2 + powerWeight * this.um2PerMw * (this.power?.totalMw() ?? 0);
  }

  update(links: readonly number[]): void {
    for (const link of links) {
      this.area.update(link);
      this.reorderBuffers?.update(link);
      this.power?.update(link);
      if (this.lanes.length > 0) this.updateMetal(link);
    }
  }

  private updateMetal(link: number): void {
    const { lanes } = this.draft.network.ports[link];
    this.metalUm2 += (lanes - this.lanes[link]) * this.laneMetalUm2[link];
    this.lanes[link] = lanes;
  }
}
