import { expect, it } from 'vitest';
import { SETTING_FIELDS } from './setting-fields.ts';

it.each(['routing', 'selection', 'interconnect'])('says in one line when each choice of %s helps', (setting) => {
  const lacking = SETTING_FIELDS[setting].choices.filter(({ advice }) => !advice || advice.length > 120);
  expect(lacking.map(({ name }) => name)).toEqual([]);
});
