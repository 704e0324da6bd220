import type { SwitchDelayModel } from '../model/technology.ts';

/** As `npm run bench -- synthesis` prints it, for the OSU 0.18 µm library. */
export const DEFAULT_SWITCH_DELAY: SwitchDelayModel = {
  terms: {
    registers: 10.184,
    inputLanes: 1.0455,
    inputVcLevels: 1.1696,
    inputVcLaneLevels: 1.5093,
    inputWayLaneLevels: 2.3173,
    reachLevels: 1.2896,
    offerLevels: 0,
    feederLaneLevels: 0.71946,
    outputVcLevels: 0.74291,
    oneCycleLevels: 2.4642,
    rivalLevelsSquared: 0.46808,
  },
  calibrated: { ports: 16, lanes: 16, vcsPerPort: 12, delayFo4: 66 },
};
