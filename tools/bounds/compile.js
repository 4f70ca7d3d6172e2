import { compileModule, MODULES } from '../../packages/kernel/scripts/compile.js';

export default async function setup(project) {
  const modules = [];
  for (const name of Object.keys(MODULES))
    modules.push(Buffer.from(await compileModule(name, { checksBounds: true })).toString('base64'));
  project.provide('checkedModules', modules);
}
