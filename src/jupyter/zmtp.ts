/**
 * The listening side of ZeroMQ's wire protocol, ZMTP 3.0 with no encryption, which is all that a
 * kernel needs (https://rfc.zeromq.org/spec/23/). The zeromq package is a native module of 34 MB,
 * and could be neither bundled nor carried in a Python wheel.
 */
import { once } from "node:events";
import { createServer, type ListenOptions, type Socket } from "node:net";

type SocketType = "ROUTER" | "PUB" | "REP";

/** The other end of one connection. */
export interface Client {
  send(frames: readonly Uint8Array[]): void;
}

export interface Listener {
  /** Sends to every peer. Jupyter's clients subscribe to all topics. */
  broadcast(frames: readonly Uint8Array[]): void;
  /** Lets what was sent drain first. */
  close(): Promise<void>;
}

const FLAG = { more: 1, long: 2, command: 4 };
const GREETING_BYTES = 64;
/** A message is held whole before its signature can be checked, so its size has a limit. */
const MOST_MESSAGE_BYTES = 2 ** 28;
const MOST_FRAMES = 1000;

export async function listen(
  address: ListenOptions,
  type: SocketType,
  receive: (frames: Buffer[], peer: Client) => void,
): Promise<Listener> {
  const sockets = new Set<Socket>();
  const peers = new Set<Client>();
  const converse = async (socket: Socket): Promise<void> => {
    const peer: Client = { send: (frames) => sendMessage(socket, frames) };
    const read = readerOf(socket);
    sockets.add(socket.on("error", () => undefined));
    try {
      await shakeHands(socket, read, type);
      peers.add(peer);
      for (;;) receive(await readMessage(read), peer);
    } catch {
      // The peer has left, or does not speak the protocol.
      peers.delete(peer);
      sockets.delete(socket);
      socket.destroy();
    }
  };
  const server = createServer({ noDelay: true }, (socket) => void converse(socket));
  await once(server.listen(address), "listening");
  return {
    broadcast: (frames) => peers.forEach((peer) => peer.send(frames)),
    close() {
      for (const socket of sockets) socket.destroySoon();
      return new Promise((resolve) => server.close(() => resolve()));
    },
  };
}

/** Gives exactly so many bytes, and rejects once the connection has ended. */
type Read = (length: number) => Promise<Buffer>;

function readerOf(socket: Socket): Read {
  const chunks = socket[Symbol.asyncIterator]() as AsyncIterator<Buffer>;
  let spare: Buffer = Buffer.alloc(0);
  return async (length) => {
    const parts = [spare];
    for (let held = spare.length; held < length;) {
      const { done, value } = await chunks.next();
      if (done) throw new Error("The connection has ended.");
      parts.push(value);
      held += value.length;
    }
    const bytes = parts.length === 1 ? spare : Buffer.concat(parts);
    spare = bytes.subarray(length);
    return bytes.subarray(0, length);
  };
}

async function shakeHands(socket: Socket, read: Read, type: SocketType): Promise<void> {
  const greeting = Buffer.alloc(GREETING_BYTES);
  greeting.write("\xff\0\0\0\0\0\0\0\0\x7f\x03\0NULL", "latin1");
  socket.write(greeting);
  const theirs = await read(GREETING_BYTES);
  const isZmtp3 = theirs[0] === 0xff && theirs[10] >= 3;
  if (!isZmtp3 || theirs.toString("latin1", 12, 17) !== "NULL\0") throw new Error("Not ZMTP 3.");
  const ready = `\x05READY\x0bSocket-Type\0\0\0${String.fromCharCode(type.length)}${type}`;
  sendFrame(socket, Buffer.from(ready, "latin1"), FLAG.command);
}

/** Commands, such as the peer's own READY, tell a kernel nothing, and are passed over. */
async function readMessage(read: Read): Promise<Buffer[]> {
  const frames: Buffer[] = [];
  for (let room = MOST_MESSAGE_BYTES; frames.length < MOST_FRAMES;) {
    const [flags] = await read(1);
    const size = flags & FLAG.long ? Number((await read(8)).readBigUInt64BE()) : (await read(1))[0];
    if ((room -= size) < 0) break;
    const body = await read(size);
    if (flags & FLAG.command) continue;
    frames.push(body);
    if (!(flags & FLAG.more)) return frames;
  }
  throw new Error("The message is too large.");
}

function sendMessage(socket: Socket, frames: readonly Uint8Array[]): void {
  socket.cork();
  frames.forEach((frame, at) => sendFrame(socket, frame, at < frames.length - 1 ? FLAG.more : 0));
  socket.uncork();
}

function sendFrame(socket: Socket, body: Uint8Array, flags: number): void {
  if (body.length <= 0xff) {
    socket.write(Uint8Array.of(flags, body.length));
  } else {
    const head = Buffer.alloc(9, flags | FLAG.long);
    head.writeBigUInt64BE(BigInt(body.length), 1);
    socket.write(head);
  }
  socket.write(body);
}
