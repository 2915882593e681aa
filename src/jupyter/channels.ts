/** The five sockets that a connection file names. Nothing else is ever listened on. */
import { readFile, rm } from "node:fs/promises";
import type { ListenOptions } from "node:net";
import * as v from "valibot";
import { Signer, type Message } from "./messages";
import { listen, type Client } from "./zmtp";

const port = v.pipe(v.number(), v.integer(), v.minValue(1));

const CONNECTION = v.object({
  transport: v.picklist(["tcp", "ipc"]),
  // Node would take an empty address to mean every interface.
  ip: v.pipe(v.string(), v.nonEmpty()),
  key: v.string(),
  signature_scheme: v.optional(v.pipe(v.string(), v.startsWith("hmac-")), "hmac-sha256"),
  shell_port: port,
  control_port: port,
  stdin_port: port,
  iopub_port: port,
  hb_port: port,
});

/** One request, and the ways to answer it. */
export interface Exchange {
  readonly type: string;
  readonly content: unknown;
  reply(content: object): void;
  /** Tells every client, as a consequence of this request. */
  publish(type: string, content: object): void;
}

export type Channel = "shell" | "control";

/** Listens, and gives the function that stops listening. */
export async function openChannels(
  connectionFile: string,
  receive: (exchange: Exchange, channel: Channel) => void,
): Promise<() => Promise<unknown>> {
  const parsed = v.safeParse(CONNECTION, JSON.parse(await readFile(connectionFile, "utf8")));
  if (!parsed.success) {
    const field = v.getDotPath(parsed.issues[0]);
    throw new Error(`${connectionFile} is not a connection file: see its "${field}".`);
  }
  const { transport, ip, key, signature_scheme, ...ports } = parsed.output;
  const signer = new Signer(key, signature_scheme.slice("hmac-".length));
  const addressOf = async (name: keyof typeof ports): Promise<ListenOptions> => {
    if (transport === "tcp") return { host: ip === "*" ? "0.0.0.0" : ip, port: ports[name] };
    // A kernel that was killed leaves its sockets' files to the one that restarts.
    const path = `${ip}-${ports[name]}`;
    await rm(path, { force: true });
    return { path };
  };

  const ignore = (): void => undefined;
  const iopub = await listen(await addressOf("iopub_port"), "PUB", ignore);
  const requestsOn = (channel: Channel) => (frames: Buffer[], peer: Client) => {
    let request: Message;
    try {
      request = signer.decode(frames);
    } catch (error) {
      return console.error(`bicluster: A message was ignored: ${(error as Error).message}.`);
    }
    const type = request.header.msg_type;
    const replyType = type.replace(/_request$/, "_reply");
    const exchange: Exchange = {
      type,
      content: request.content,
      reply: (content) => peer.send(signer.encode(request.route, replyType, content, request)),
      publish: (topic, content) =>
        iopub.broadcast(signer.encode([Buffer.from(topic)], topic, content, request)),
    };
    receive(exchange, channel);
  };
  const listeners = [
    iopub,
    await listen(await addressOf("hb_port"), "REP", (frames, peer) => peer.send(frames)),
    await listen(await addressOf("stdin_port"), "ROUTER", ignore),
    await listen(await addressOf("control_port"), "ROUTER", requestsOn("control")),
    await listen(await addressOf("shell_port"), "ROUTER", requestsOn("shell")),
  ];
  return () => Promise.all(listeners.map((listener) => listener.close()));
}
