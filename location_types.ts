// The places in source code that panics and origins point to.

/** A place in a source file. Lines and columns count from 1. */
export interface SourceLocation {
  /** The path or URL, as the runtime writes it in a stack trace. */
  readonly file: string;
  /** The line within the file. */
  readonly line: number;
  /** The column within the line. */
  readonly column: number;
}
