import type { OutputFile } from '../compute/write-output.ts';
import type { HostEvent } from '../protocol/calls.ts';
import type { Welcome } from '../protocol/project.ts';

/** What a session needs of its transport. Each delivery says where the files went, or undefined if the user backed out. */
export interface Desk {
  platform: Welcome['platform'];
  announce(event: HostEvent): void;
  /** By a save dialog, or as a download. */
  deliverFile(file: OutputFile): Promise<string | undefined>;
  /** Into a chosen folder, or as NAME.zip. */
  deliverFolder(name: string, files: OutputFile[]): Promise<string | undefined>;
  /** Asks where to save a project. Without it, Save As delivers a copy. */
  chooseProjectPath?(fileName: string): Promise<string | undefined>;
  onRecentChanged?(): void;
}
