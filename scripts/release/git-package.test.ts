import { pathToFileURL } from 'node:url';
import { ROOT } from '../commands.ts';
import { testInstalledPackage } from '../testing/installed-package.ts';

// npm clones the last commit, and builds it.
testInstalledPackage(() => `git+${pathToFileURL(ROOT).href}`);
