import { AreaModel } from '../cost/area-model.ts';
import { hardwareOf } from '../cost/hardware.ts';
import { PowerModel } from '../cost/power-model.ts';
import { busiestFirst, withPorts, type Demand, type Draft } from '../model/draft.ts';

/** What sizing makes small, in µm² or their worth, for a network whose ports are changed in place. */
export class Objective {
  private readonly draft: Draft;
  private readonly area: AreaModel;
  private readonly power: PowerModel | undefined;
  private readonly powerWeight: number;
  /** Makes a share of the power worth the same share of the area, on the network with the smallest ports. */
  private readonly um2PerMw: number = 0;
  /** By port: the weighted metal of one lane, and the lanes that are in the sum. */
  private readonly laneMetalUm2: number[];
  private readonly lanes: number[];
  private metalUm2 = 0;

  constructor(draft: Draft, demand: Demand) {
    const { objective, wireWeight, flitBits } = draft.settings;
    this.draft = draft;
    this.area = new AreaModel(draft);
    this.powerWeight = typeof objective === 'number' ? objective : Number(objective === 'power');
    if (this.powerWeight > 0) {
      const [{ loads }] = busiestFirst(demand);
      const ports = draft.network.ports.map((port) => ({
        ...port,
        lanes: 1,
        groups: port.groups.map((group) => ({ ...group, vcs: 1, bufferFlits: 1 })),
      }));
      const least = withPorts(draft, ports);
      this.power = new PowerModel(draft, loads);
      this.um2PerMw = new AreaModel(least).totalUm2() / new PowerModel(least, loads).totalMw();
    }
    const wires = wireWeight > 0 ? hardwareOf(draft).ports : [];
    this.laneMetalUm2 = wires.map(({ wire }) => Math.round(wireWeight * flitBits * wire.metalUm2));
    this.lanes = wires.map(() => 0);
    wires.forEach((_, port) => this.updateMetal(port));
  }

  get areaUm2(): number {
    return this.area.totalUm2();
  }

  get total(): number {
    const { powerWeight } = this;
    return (
      (1 - powerWeight) * (this.areaUm2 + this.metalUm2) + powerWeight * this.um2PerMw * (this.power?.totalMw() ?? 0)
    );
  }

  update(ports: readonly number[]): void {
    for (const port of ports) {
      this.area.update(port);
      this.power?.update(port);
      if (this.lanes.length > 0) this.updateMetal(port);
    }
  }

  private updateMetal(port: number): void {
    const { lanes } = this.draft.network.ports[port];
    this.metalUm2 += (lanes - this.lanes[port]) * this.laneMetalUm2[port];
    this.lanes[port] = lanes;
  }
}
