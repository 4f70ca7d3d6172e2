import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { Message } from '../plan/messages.js';
import type { Results, Session } from '../session.js';
import type { Store, Stored } from '../workspace/store.js';

/** All that the page is drawn from. */
export interface Bench extends Stored, Results {
  store: Store;
  session: Session;
}

export const BenchContext = createContext<Bench | undefined>(undefined);

export function useBench(): Bench {
  const bench = useContext(BenchContext);
  if (!bench) throw new Error('A component is outside the bench.');
  return bench;
}

export function useMessages(): Message[] {
  const { blockers, remarks } = useBench();
  return [...blockers, ...remarks];
}
