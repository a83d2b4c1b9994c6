// A first-in, first-out queue that holds nothing of what has left it.

interface Link<T> {
  readonly item: T;
  next: Link<T> | undefined;
}

/** An array's `shift` would take time in proportion to its length. */
export class Queue<T> {
  #first: Link<T> | undefined;
  #last: Link<T> | undefined;

  push(item: T): void {
    const link = { item, next: undefined };
    if (this.#last) this.#last.next = link;
    else this.#first = link;
    this.#last = link;
  }

  clear(): void {
    this.#first = this.#last = undefined;
  }

  shift(): T | undefined {
    const link = this.#first;
    this.#first = link?.next;
    if (!this.#first) this.#last = undefined;
    return link?.item;
  }
}
