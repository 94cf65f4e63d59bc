import type { HostEvent } from '../../protocol/calls.ts';
import { LARGEST_FILE, pack, packUploadHead, unpack, type LooseFile, type Message } from '../../protocol/wire.ts';
import { breathe } from '../controls/slices.ts';

/** Pairs answers with their calls, over either transport. */
export class Connection {
  private readonly waiting = new Map<number, { resolve(answer: unknown): void; reject(error: Error): void }>();
  private readonly listeners: ((event: HostEvent) => void)[] = [];
  private lastId = 0;
  private whyClosed?: string;

  constructor(
    private readonly send: (bytes: Uint8Array<ArrayBuffer> | Blob) => void,
    private readonly download?: (file: LooseFile) => void,
  ) {}

  call<Answer>(name: string, question: unknown): Promise<Answer> {
    return this.request((id) => pack({ id, name, question }));
  }

  /** Sends a file's contents, for a ticket. As a Blob they never pass through the window's own thread. */
  async upload(file: File): Promise<string> {
    if (file.size > LARGEST_FILE) throw new Error(`${file.name} is larger than 500 MB. Export it coarser.`);
    await file
      .slice(0, 1)
      .arrayBuffer()
      .catch(() => {
        throw new Error(`Cannot read ${file.name}. If it is a folder, choose the files in it.`);
      });
    return this.request((id) => new Blob([packUploadHead(id, file.name, file.size), file]));
  }

  private request<Answer>(packed: (id: number) => Uint8Array<ArrayBuffer> | Blob): Promise<Answer> {
    return new Promise((resolve, reject) => {
      if (this.whyClosed) throw new Error(this.whyClosed);
      const id = ++this.lastId;
      this.send(packed(id));
      this.waiting.set(id, { resolve, reject });
    });
  }

  listen(listener: (event: HostEvent) => void): void {
    this.listeners.push(listener);
  }

  receive(bytes: Uint8Array): void {
    const message = unpack(bytes) as Message;
    if ('event' in message) return this.announce(message.event);
    if ('download' in message) return this.download?.(message.download);
    const call = this.waiting.get(message.id);
    this.waiting.delete(message.id);
    if (message.parked) call?.resolve(this.fetchParked(message.id, message.parked));
    else if (message.error === undefined) call?.resolve(message.answer);
    else call?.reject(new Error(message.error));
  }

  close(why: string): void {
    this.whyClosed = why;
    for (const call of this.waiting.values()) call.reject(new Error(why));
    this.waiting.clear();
    this.announce({ kind: 'notice', message: why });
  }

  private async fetchParked(id: number, size: number): Promise<unknown> {
    const bytes = new Uint8Array(size);
    for (let from = 0; from < size;) {
      const piece = await this.call<Uint8Array>('piece', { of: id, from });
      bytes.set(piece, from);
      from += piece.length;
    }
    // Unpacking is a task of its own, and so is whatever the caller does next.
    await breathe();
    const answer = unpack(bytes);
    await breathe();
    return answer;
  }

  private announce(event: HostEvent): void {
    for (const listener of this.listeners) listener(event);
  }
}
