// Compares each package's public surface with its committed report, in api/. `--update` rewrites the reports.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { CompilerState, Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { ROOT } from './build/workspace.js';
import { PACKAGES } from './packages.js';

const isUpdate = process.argv.includes('--update');
const silent = { default: { logLevel: 'none' } };

const entries = PACKAGES.flatMap(({ name, folder, manifest }) =>
  Object.entries(manifest.exports)
    .filter(([subpath, { types }]) => types && subpath !== './internal')
    .map(([subpath, { types }]) => {
      const reportFileName = name + subpath.slice(1).replace('/', '-');
      mkdirSync(join(folder, 'api'), { recursive: true });
      const config = ExtractorConfig.prepare({
        packageJsonFullPath: join(folder, 'package.json'),
        configObject: {
          projectFolder: folder,
          mainEntryPointFilePath: join(folder, types),
          newlineKind: 'lf',
          compiler: {
            overrideTsconfig: {
              compilerOptions: { module: 'NodeNext', lib: ['ES2023', 'DOM'], types: [], skipLibCheck: true },
            },
          },
          apiReport: {
            enabled: true,
            reportFileName,
            includeForgottenExports: true,
            reportFolder: 'api',
            reportTempFolder: join(ROOT, 'node_modules', '.cache', 'api'),
          },
          messages: { extractorMessageReporting: silent, tsdocMessageReporting: silent },
        },
      });
      return { manifest, reportFileName, config };
    }),
);
// One compilation serves every report.
const compilerState = CompilerState.create(entries[0].config, {
  additionalEntryPoints: entries.map(({ config }) => config.mainEntryPointFilePath),
});

for (const { manifest, reportFileName, config } of entries) {
  const { apiReportChanged } = Extractor.invoke(config, {
    compilerState,
    localBuild: isUpdate,
    messageCallback: (message) => (message.handled = true),
  });
  if (!apiReportChanged || isUpdate) continue;
  console.error(
    `The public surface of ${manifest.name} differs from api/${reportFileName}.api.md. If that is meant, run \`npm run api\`.`,
  );
  process.exitCode = 1;
}
