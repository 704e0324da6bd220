import { AreaModel } from '../cost/area-model.ts';
import { demandOf, type Draft } from '../model/draft.ts';
import type { Port } from '../model/network.ts';
import { mustFail } from '../size/bounds.ts';
import { choicesByPort } from '../size/port-choices.ts';
import { failsClearly, gatherEvidence } from '../verify/evidence.ts';
import { PROOF, SCREENING, type Rigour } from '../verify/rigour.ts';
import { runTrial } from '../verify/trial.ts';
import { meetsEveryLimit } from '../verify/verdict.ts';

/**
 * By brute force, the least area in mm² of any verified sizing of the design's ports that is under `belowMm2`, or
 * `belowMm2` if there is none. Each port has one group. Candidates are tried from the smallest up.
 */
export async function leastVerifiedArea(design: Draft, belowMm2: number): Promise<number> {
  const draft = structuredClone(design);
  const { ports } = draft.network;
  const demand = demandOf(draft);
  const area = new AreaModel(draft);
  const roomy = ports.map((port) => ({
    ...port,
    lanes: 32,
    groups: [{ ...port.groups[0], vcs: 16, bufferFlits: 1024 }],
  }));
  const resize = (port: Port, [lanes, vcs, words]: number[]) =>
    Object.assign(port, { lanes, groups: [{ ...port.groups[0], vcs, bufferFlits: lanes * words }] });
  const options = choicesByPort(draft).map(({ lanes, vcs, words }, at) =>
    lanes
      .flatMap((width) =>
        vcs
          .filter((count) => count <= 2)
          .flatMap((count) => words.filter((depth) => depth <= 8).map((depth) => [width, count, depth])),
      )
      .filter((size) => !mustFail(roomy.with(at, resize({ ...ports[at] }, size)), demand, draft.settings)),
  );
  const candidates: { sizes: number[][]; areaMm2: number }[] = [];
  const visit = (sizes: number[][]) => {
    if (sizes.length === ports.length) {
      if (area.totalUm2() < 1e6 * belowMm2) candidates.push({ sizes, areaMm2: area.totalUm2() / 1e6 });
      return;
    }
    for (const size of options[sizes.length]) {
      resize(ports[sizes.length], size);
      area.update(sizes.length);
      visit([...sizes, size]);
    }
  };
  visit([]);
  const run = (rigour: Rigour) =>
    gatherEvidence(draft, demand, rigour, 99, async (trial, seed) => runTrial(trial, seed));
  for (const { sizes, areaMm2 } of candidates.sort((a, b) => a.areaMm2 - b.areaMm2)) {
    sizes.forEach((size, at) => resize(ports[at], size));
    if (mustFail(ports, demand, draft.settings) || failsClearly(await run({ ...SCREENING, leastWork: 1e5 }))) continue;
    if (meetsEveryLimit(await run({ ...PROOF, stopsAtFailure: true }))) return areaMm2;
  }
  return belowMm2;
}
