import type { VNode } from 'preact';
import type { StorageState } from '../workspace/store.js';
import { useBench } from './context.js';
import { Button } from './fields.js';

const NOTES: Record<StorageState, string> = {
  empty: 'Nothing is stored in this browser.',
  saving: 'Your work is being saved here.',
  saved: 'Your work is saved in this browser.',
  failed:
    "Your work could not be saved, because this browser's storage is full or refused. You can go on, but a reload will lose it.",
  unreadable:
    'The saved work is damaged, or is from a newer Tailrisk. It is left as it is, and nothing is saved until you forget it.',
  kept: "This browser refused to empty its storage. Clear this site's data in its settings.",
};

export function StorageNote(): VNode {
  const { storage, store } = useBench();
  const isFault = storage === 'failed' || storage === 'unreadable' || storage === 'kept';
  return (
    <p
      id="storage"
      class={isFault ? 'error' : 'hint'}
      role={isFault ? 'alert' : undefined}
      data-state={storage}
    >
      {NOTES[storage]}{' '}
      <Button
        id="forget"
        disabled={storage === 'empty'}
        onClick={() => {
          store.forget();
        }}
      >
        Forget it
      </Button>
    </p>
  );
}
