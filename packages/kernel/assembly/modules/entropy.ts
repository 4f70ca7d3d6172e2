export { allocate, releaseAll } from '../memory';
export * from '../entropy/regularity';
