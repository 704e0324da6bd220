import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { exampleTraffic, TRAFFIC_FILE } from './example-traffic.ts';

test("the start page's thumbnails are those that `node scripts/example-traffic.ts` writes", async () => {
  expect(JSON.parse(readFileSync(TRAFFIC_FILE, 'utf8'))).toEqual(await exampleTraffic());
});
