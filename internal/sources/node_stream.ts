// Closes a Node stream, and tells when that has ended.

export interface NodeStream {
  on(event: "error" | "close", listener: () => void): unknown;
  destroy(): unknown;
  readonly destroyed?: boolean;
  readonly closed?: boolean;
  /** Node has no public API for whether a stream emits `close`, or has a read under way. */
  readonly _readableState?: { emitClose?: boolean; reading?: boolean };
  /** These tell a server's request from other streams, such as a client's response. */
  readonly method?: unknown;
  readonly rawHeaders?: unknown;
}

export function destroyStream(stream: NodeStream): void {
  // A stream that was given our signal emits an error on the abort, which must not go
  // unhandled.
  stream.on("error", () => {});
  if (typeof stream.method === "string" && Array.isArray(stream.rawHeaders)) {
    // We detach the socket, as Node's own `for await` does, so that a response can
    // still be sent. `Reflect.set` does not throw for an HTTP/2 request, whose socket
    // is read-only.
    Reflect.set(stream, "socket", null);
  }
  stream.destroy();
}

/** Resolves when `stream` has closed, or at once if the stream emits no `close` event. */
export function untilClosed(stream: NodeStream): Promise<void> {
  // An older stream does not have `closed`.
  const hasClosed = stream.closed ?? stream.destroyed;
  if (hasClosed || !stream._readableState?.emitClose) return Promise.resolve();
  // If `on` throws, nothing will tell of the close.
  return new Promise<void>((resolve) => stream.on("close", resolve))
    .catch(() => {});
}

/** Whether `stream` is waiting for data. Its close may have to wait for that data too. */
export function isReading(stream: NodeStream): boolean {
  return stream._readableState?.reading === true;
}
