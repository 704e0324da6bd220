import { describe, expect, it } from 'vitest';
import { DEFAULT_TECHNOLOGY } from '../src/core/cost/default-technology.ts';
import { hasSharedData, needsSharedData } from '../src/core/testing/shared-data.ts';
import { fitErrors, fitTechnology, readCalibration } from './fit-technology.ts';

describe.skipIf(!hasSharedData)(needsSharedData('the default technology'), () => {
  it('has a mean error under 5% on every figure of the calibration data', () => {
    const errors = fitErrors(DEFAULT_TECHNOLOGY, readCalibration());
    expect(errors).toHaveLength(16);
    expect(errors.filter(({ meanPercent }) => !(meanPercent < 5))).toEqual([]);
  });

  it('is what the fit gives', () => {
    expect(fitTechnology(readCalibration())).toEqual(DEFAULT_TECHNOLOGY);
  });

  it('would predict the widest routers within 5% without having seen them', () => {
    const { routers, links } = readCalibration();
    const narrow = fitTechnology({ links, routers: routers.filter((row) => row.width_bits < 256) });
    const errors = fitErrors(narrow, { links, routers: routers.filter((row) => row.width_bits === 256) });
    const totals = errors.filter(({ figure }) => figure.startsWith('router'));
    expect(totals).toHaveLength(3);
    expect(totals.filter(({ meanPercent }) => !(meanPercent < 5))).toEqual([]);
  });
});
