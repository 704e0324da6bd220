import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, statusOf } from './commands.ts';
import { isStandInCached, stageStandIn, STAND_IN_VERSION } from './electron-stand-in.ts';

/** How to start the built app. */
export interface Runtime {
  description: string;
  executablePath: string;
  args: string[];
  /** Absent for the official binary. */
  standInVersion?: string;
}

const ELECTRON = join(ROOT, 'node_modules/electron');
/** In Electron's own folder, so that the next version of it is tried afresh. */
const DOWNLOAD_FAILED = join(ELECTRON, '.download-failed');

export async function prepareRuntime(): Promise<Runtime> {
  // Chromium refuses to start its operating-system sandbox as root.
  const args = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const official = installedBinary() ?? downloadBinary();
  return official
    ? { description: 'the official Electron binary', executablePath: official, args: [ROOT, ...args] }
    : {
        description: `the stand-in Electron ${STAND_IN_VERSION}`,
        standInVersion: STAND_IN_VERSION,
        executablePath: await stageStandIn(),
        args,
      };
}

function installedBinary(): string | undefined {
  const pointer = join(ELECTRON, 'path.txt');
  if (!existsSync(pointer)) return undefined;
  const binary = join(ELECTRON, 'dist', readFileSync(pointer, 'utf8'));
  return existsSync(binary) ? binary : undefined;
}

function downloadBinary(): string | undefined {
  if (process.env.MESHWRIGHT_SKIP_ELECTRON_DOWNLOAD === '1') return undefined;
  if (existsSync(DOWNLOAD_FAILED) && isStandInCached()) return undefined;
  console.error('Downloading Electron… (MESHWRIGHT_SKIP_ELECTRON_DOWNLOAD=1 skips this attempt)');
  if (statusOf(process.execPath, [join(ELECTRON, 'install.js')]) === 0) return installedBinary();
  console.error('Electron could not be downloaded, so a stand-in is used. `npx install-electron` tries again.');
  writeFileSync(DOWNLOAD_FAILED, '');
  return undefined;
}
