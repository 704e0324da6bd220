import { expect, test } from 'vitest';
import { settingsSchema } from '../../core/model/settings.ts';
import { draftOf, parseDraft } from './settings-draft.ts';

test('settings come back from the form unchanged, those without a field included', () => {
  const settings = settingsSchema.parse({
    mesh: { rows: 4, cols: 8 },
    clockMHz: 312.5,
    vcs: 2,
    packetOrder: 'any',
    percentile: 99,
  });
  expect(parseDraft(draftOf(settings, 9), settings)).toEqual({ settings, seed: 9 });
});

test('an emptied field goes back to its default, whatever the revision had', () => {
  const settings = settingsSchema.parse({ mesh: { rows: 4, cols: 8 }, clockMHz: 250, maxLatencyNs: 400 });
  const draft = { ...draftOf(settings, 9), mesh: '', clockMHz: ' ', maxLatencyNs: '', seed: '' };
  expect(parseDraft(draft, settings)).toEqual({ settings: settingsSchema.parse({}), seed: 1 });
});

test.each([
  ['mesh', '4 by 8', /rows by columns/],
  ['mesh', '200x200', /40,000 tiles is above the limit of 16,384/],
  ['clockMHz', '100000', /100,000 MHz is above the limit of 10,000/],
  ['clockMHz', '1,5', /"1,5" is not a number/],
  ['maxLatencyNs', '0', />0/],
  ['vcs', '1.5', /int/],
  ['seed', '-1', />=0/],
])('%s of "%s" is an error at that field', (field, text, message) => {
  expect(parseDraft({ ...draftOf(), [field]: text })).toEqual({ errors: { [field]: expect.stringMatching(message) } });
});
