// Which processes are using a disk folder. Each listens on a socket, which the system closes however the process ends.
import { randomBytes } from "node:crypto";
import { rmSync } from "node:fs";
import { mkdir, readdir, readFile, rename, rm, writeFile } from "node:fs/promises";
import { connect, createServer, type Server, type Socket } from "node:net";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { errorCode } from "../fs/stores/durable-files.ts";
import type { Session } from "../fs/stores/store.ts";

const SESSIONS = ".sessions";
const ID = /^[0-9A-F]{16}$/;
const [TAKE_OVER, YIELDED] = ["take over", "yielded"];
const PATIENCE_MS = 10_000;

interface Peer {
  readonly id: string;
  readonly pid: number;
  readonly socket: string;
}

const socketName = (id: string): string => `hornet-${id}.sock`;
const socketFor = (id: string): string => join(process.platform === "win32" ? "\\\\.\\pipe" : tmpdir(), socketName(id));

const connectTo = ({ socket }: Peer): Promise<Socket> =>
  new Promise((resolve, reject) => {
    const connection = connect(socket, () => resolve(connection)).on("error", reject);
  });

const open = new Set<DiskSession>();
process.on("exit", () => open.forEach((session) => session.close()));

export class DiskSession implements Session {
  readonly id = randomBytes(8).toString("hex").toUpperCase();
  /** Stores the unsaved work and stops the machine, when another process takes over. It rejects if it cannot. */
  onTakeOver: () => Promise<void> = () => Promise.reject(new Error("it is still starting"));
  private readonly folder: string;
  private readonly server: Server = createServer((connection) => this.answer(connection)).unref();

  private constructor(private readonly disk: string) {
    this.folder = join(disk, SESSIONS);
  }

  static async open(disk: string): Promise<DiskSession> {
    const session = new DiskSession(disk);
    // A disk that is read-only can still be read, and files are safe without this.
    await session.announce().catch(() => {});
    return session;
  }

  async others(): Promise<string[]> {
    return (await this.peers()).map(({ id }) => id);
  }

  /** The other processes that are running. What the dead ones left is removed. */
  async peers(): Promise<Peer[]> {
    const peers: Peer[] = [];
    for (const id of await readdir(this.folder).catch(() => [])) {
      const peer = id !== this.id && ID.test(id) ? await this.readPeer(id) : undefined;
      if (!peer) continue;
      const isRunning = await connectTo(peer).then(
        (connection) => Boolean(connection.destroy()),
        (error: unknown) => !["ECONNREFUSED", "ENOENT"].includes(errorCode(error)),
      );
      if (isRunning) peers.push(peer);
      else for (const path of [join(this.folder, id), peer.socket]) await rm(path, { force: true }).catch(() => {});
    }
    return peers;
  }

  /** Has the other processes store their unsaved work and stop. */
  async takeOver(): Promise<void> {
    for (const peer of await this.peers()) {
      const answer = await connectTo(peer).then(askToYield, (error: Error) => error.message);
      if (answer !== YIELDED) throw new Error(`Process ${peer.pid} did not give up ${this.disk}: ${answer}`);
    }
  }

  close(): void {
    if (!open.delete(this)) return;
    this.server.close();
    rmSync(join(this.folder, this.id), { force: true });
  }

  private async announce(): Promise<void> {
    const socket = socketFor(this.id);
    await mkdir(this.folder, { recursive: true });
    await new Promise<void>((resolve, reject) => this.server.on("error", reject).listen(socket, resolve));
    open.add(this);
    const path = join(this.folder, this.id);
    await writeFile(`${path}.new`, JSON.stringify({ pid: process.pid, socket }));
    await rename(`${path}.new`, path);
  }

  private async readPeer(id: string): Promise<Peer | undefined> {
    const { pid, socket } = await readFile(join(this.folder, id), "utf8")
      .then(JSON.parse)
      .catch(() => ({}));
    // A disk may come from anywhere, so it cannot name just any socket.
    return typeof socket === "string" && basename(socket) === socketName(id)
      ? { id, pid: Number(pid), socket }
      : undefined;
  }

  private answer(connection: Socket): void {
    connection.on("error", () => {});
    connection.once("data", async (request) => {
      if (String(request) !== TAKE_OVER) return void connection.destroy();
      connection.end(
        await this.onTakeOver().then(
          () => YIELDED,
          (error: Error) => error.message,
        ),
      );
    });
  }
}

function askToYield(connection: Socket): Promise<string> {
  return new Promise<string>((resolve) => {
    connection.setTimeout(PATIENCE_MS, () => resolve("it does not answer."));
    connection.once("data", (answer) => resolve(String(answer))).once("close", () => resolve(YIELDED));
    connection.write(TAKE_OVER);
  }).finally(() => connection.destroy());
}
