import type { VNode } from 'preact';
import { LACKS } from '../plan/problems.js';
import { useBench } from './context.js';
import { Button } from './fields.js';
import { useIsVoid } from './slot.js';

function goTo(field: string): void {
  const element = document.getElementById(field) ?? document.getElementById(`${field}-error`);
  for (let fold = element?.closest('details'); fold; fold = fold.parentElement?.closest('details'))
    fold.open = true;
  element?.scrollIntoView({ block: 'center' });
  element?.focus({ preventScroll: true });
}

/**
 * Lists why there is no report. If older figures are shown, the list floats over them, so that the field being edited
 * does not move.
 */
export function Blockers(): VNode | null {
  const { blockers } = useBench();
  const isVoid = useIsVoid();
  if (blockers.length === 0) return null;
  return (
    <div id="blockers" class={isVoid ? 'card' : 'card floating'} role="alert">
      <h1>
        {blockers.every(({ field }) => field === LACKS)
          ? 'The book still lacks something'
          : isVoid
            ? 'There is no report yet'
            : 'The figures are out of date'}
      </h1>
      <ul>
        {blockers.map(({ field, text }) => (
          <li key={field + text}>
            {text}{' '}
            {field !== LACKS && (
              <Button
                onClick={() => {
                  goTo(field);
                }}
              >
                Go there
              </Button>
            )}
          </li>
        ))}
      </ul>
    </div>
  );
}
