/** A value that is replaced as a whole, and that tells its listeners. */
export class Observable<Value extends object> {
  readonly #listeners: (() => void)[] = [];

  constructor(public value: Value) {}

  subscribe(listener: () => void): void {
    this.#listeners.push(listener);
  }

  set(change: Partial<Value>): void {
    this.value = { ...this.value, ...change };
    for (const listener of this.#listeners) listener();
  }
}
