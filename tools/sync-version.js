// Changesets versions the workspaces only, so the root package follows them here.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './build/workspace.js';
import { PACKAGES, readManifest } from './packages.js';

const manifest = { ...readManifest(ROOT), version: PACKAGES[0].manifest.version };
writeFileSync(join(ROOT, 'package.json'), `${JSON.stringify(manifest, null, 2)}\n`);
