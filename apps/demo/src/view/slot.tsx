import type { VNode } from 'preact';
import { useBench } from './context.js';

/** Whether the figures on the page come from files that have since changed, while a fault prevents new figures. */
export function useIsVoid(): boolean {
  const { phase, blockers, shown, sources } = useBench();
  return (phase === 'failed' || blockers.length > 0) && shown?.sources !== sources;
}

/** The place of one section of the report, which `Page` fills. Figures that no longer match the workspace are dimmed. */
export function Slot({ id }: { id: string }): VNode {
  const { phase, blockers } = useBench();
  const isStale = phase === 'reading' || phase === 'working' || blockers.length > 0;
  return (
    <div
      data-slot={id}
      class={isStale ? 'stale' : undefined}
      inert={blockers.length > 0}
      hidden={useIsVoid()}
    />
  );
}
