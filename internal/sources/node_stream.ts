// Closes a Node stream, and tells when that has ended.

export interface NodeStream {
  on(event: "error" | "close", listener: () => void): unknown;
  destroy(): unknown;
  readonly destroyed?: boolean;
  readonly closed?: boolean;
  /** Node has no public way to tell these two. */
  readonly _readableState?: { emitClose?: boolean; reading?: boolean };
  /** These tell a server's request from other streams, such as a client's response. */
  readonly method?: unknown;
  readonly rawHeaders?: unknown;
}

export function destroyStream(stream: NodeStream): void {
  // One that was given our signal emits an error, with nobody left to hear it.
  stream.on("error", () => {});
  if (typeof stream.method === "string" && Array.isArray(stream.rawHeaders)) {
    // Node's own `for await` does this too, so that a response can still be sent.
    // It does not throw for an HTTP/2 request, whose socket cannot be set.
    Reflect.set(stream, "socket", null);
  }
  stream.destroy();
}

/** Settles when `stream` has closed, and at once if it will not say so. */
export function untilClosed(stream: NodeStream): Promise<void> {
  // An older stream does not have `closed`.
  const hasClosed = stream.closed ?? stream.destroyed;
  if (hasClosed || !stream._readableState?.emitClose) return Promise.resolve();
  // If `on` throws, nothing will tell of the close.
  return new Promise<void>((resolve) => stream.on("close", resolve))
    .catch(() => {});
}

/** Whether `stream` waits for data that it has asked for. Its close may wait for that too. */
export function isReading(stream: NodeStream): boolean {
  return stream._readableState?.reading === true;
}
