import { compileKernel } from '../../packages/kernel/scripts/compile.js';

export default async function setup(project) {
  project.provide(
    'checkedKernel',
    Buffer.from(await compileKernel({ checksBounds: true })).toString('base64'),
  );
}
