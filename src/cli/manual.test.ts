import { copyFileSync, readFileSync } from 'node:fs';
import { beforeAll, expect, it } from 'vitest';
import { hasRtlTools, LIBERTY } from '../tools/testing/rtl-tools.ts';
import { SETTING_OPTIONS } from './options/settings-options.ts';
import { useBuiltCommand } from './testing/built-command.ts';

const manual = readFileSync(new URL('../../docs/cli.md', import.meta.url), 'utf8');
const blocks = (language: string) =>
  [...manual.matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, 'gs'))].map(([, text]) => text);
const commands = blocks('sh').flatMap((block) => block.trim().split('\n'));
const meshwright = useBuiltCommand();

beforeAll(() => {
  meshwright.write('soc.csv', blocks('csv')[0]);
  if (hasRtlTools) copyFileSync(LIBERTY, meshwright.path('cells.lib'));
});

// In the manual's order, since later commands read what earlier ones wrote.
it.for(commands)('runs %s', async (command, { skip }) => {
  skip(!hasRtlTools && command.includes('synthesis.json'));
  const [args, target] = command.replace(/^meshwright /, '').split(' > ');
  const { status, stdout, stderr } = await meshwright.run(args);
  expect(status, stderr).toBe(0);
  expect(stdout).toMatch(/\w.*\n/);
  expect(stdout).not.toMatch(/undefined|NaN|\[object/);
  if (target) meshwright.write(target, stdout);
});

it('shows every command and every setting', async () => {
  const { stdout } = await meshwright.run('--help');
  const offered = [...stdout.matchAll(/^ {2}(\w+) \[options\]/gm)].map(([, name]) => name);
  expect(new Set(commands.map((command) => command.split(' ')[1]))).toEqual(new Set(offered));
  for (const [flags] of Object.values(SETTING_OPTIONS)) expect(manual).toContain(`\`${flags.split(' ')[0]}\``);
});
