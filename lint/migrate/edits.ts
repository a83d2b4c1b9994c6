// Changes to a text, kept as places in the original so that all else stays as it is.

export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** Of the edits at one place, what closes comes first, and what replaces comes last. */
const CLOSES = 0;
const OPENS = 1;
const REPLACES = 2;

/** Edit inner code before the code around it, and brackets will nest. */
export class Edits {
  #list: (Edit & { readonly rank: number })[] = [];
  readonly #original: string;

  constructor(original: string) {
    this.#original = original;
  }

  /** Puts `text` before the code that starts at `place`. */
  open(place: number, text: string): void {
    this.#list.unshift({ start: place, end: place, text, rank: OPENS });
  }

  /** Puts `text` after the code that ends at `place`. */
  close(place: number, text: string): void {
    this.#list.push({ start: place, end: place, text, rank: CLOSES });
  }

  /** Earlier edits within the range go with the text that they edited. */
  replace(start: number, end: number, text: string): void {
    if (this.#original.slice(start, end) === text) return;
    this.#list = this.#list.filter((edit) =>
      edit.end <= start || edit.start >= end
    );
    this.#list.push({ start, end, text, rank: REPLACES });
  }

  /** Gives the edited text of a range, which the caller then replaces or removes. */
  take(start: number, end: number): string {
    const isInside = (edit: Edit) => edit.start >= start && edit.end <= end;
    const inside = this.sorted().filter(isInside);
    this.#list = this.#list.filter((edit) => !isInside(edit));
    return applied(this.#original, inside, { start, end });
  }

  touches(start: number, end: number): boolean {
    return this.#list.some((edit) => edit.start <= end && edit.end >= start);
  }

  sorted(): Edit[] {
    return [...this.#list].sort((a, b) => a.start - b.start || a.rank - b.rank);
  }
}

/** A range of `original`, by default all of it, with the `edits` in it made. */
export function applied(
  original: string,
  edits: Edit[],
  { start, end } = { start: 0, end: original.length },
): string {
  let text = "";
  let done = start;
  for (const edit of edits) {
    if (edit.start < done) {
      throw new Error(`Two edits overlap at offset ${edit.start}`);
    }
    text += original.slice(done, edit.start) + edit.text;
    done = edit.end;
  }
  return text + original.slice(done, end);
}

/** The line, counted from 1, that `offset` is on once the `edits` are made. */
export function lineAfter(
  original: string,
  edits: Edit[],
  offset: number,
): number {
  const earlier = edits.filter((edit) => edit.end <= offset);
  return applied(original, earlier, { start: 0, end: offset }).split("\n")
    .length;
}
