import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmdirSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { z } from 'zod';
import { explained } from '../compute/file-errors.ts';
import type { JobBundle } from '../compute/job-bundle.ts';
import { splitFileName } from '../engine/base/file-names.ts';
import { digestOf } from '../projects-db/digest.ts';
import { Project, PROJECT_EXTENSION } from '../projects-db/project.ts';
import type { Welcome } from '../protocol/project.ts';
import type { LooseFile } from '../protocol/wire.ts';

const MOST_RECENT = 12;
/** Letters; with the extension and a journal's suffix it stays within any system's limit. */
const LONGEST_NAME = 50;

const entriesSchema = z.array(z.object({ path: z.string(), openedAt: z.number(), example: z.string().optional() }));
type Entry = z.output<typeof entriesSchema>[number];

/** The user's name for a thing, as a file's name on any system. */
export function safeStem(name: string): string {
  const plain = [...name.replace(/[\p{Cc}<>:"/\\|?*]/gu, '_')].slice(0, LONGEST_NAME).join('');
  return plain.replace(/^[. ]+|[. ]+$/g, '').replace(/^(con|prn|aux|nul|com\d|lpt\d)$/i, '$1_') || 'project';
}

/** A draft that will not open is left alone. It says why when the user asks for it. */
function tryOpening(path: string): Project | undefined {
  try {
    return new Project(path);
  } catch {
    return undefined;
  }
}

/** Its folder goes too, unless the user has put something else there. */
function removeIfUnedited(path: string): void {
  const draft = tryOpening(path);
  draft?.close();
  if (!draft || draft.isEdited) return;
  rmSync(path);
  if (!readdirSync(dirname(path)).length) rmdirSync(dirname(path));
}

/** The data folder: drafts, each in a folder of its own so that it keeps its name, and the list of recent projects. */
export class Shelf {
  private readonly drafts: string;
  private readonly list: string;

  constructor(private readonly folder: string) {
    this.drafts = join(folder, 'drafts');
    this.list = join(folder, 'recent.json');
  }

  /** Newest first. */
  get recent(): Welcome['recent'] {
    return this.entries()
      .filter(({ path }) => existsSync(path))
      .map(({ path, openedAt }) => ({ id: digestOf(path), name: splitFileName(path).stem, path, openedAt }));
  }

  isDraft(path: string): boolean {
    return dirname(dirname(path)) === this.drafts;
  }

  draftOfExample(name: string): Project | undefined {
    const entry = this.entries().find(({ path, example }) => example === name && existsSync(path));
    return entry && tryOpening(entry.path);
  }

  draftFrom(bundle: JobBundle): Project {
    return this.newDraft(bundle.job.model, (path) => {
      Project.create(path, bundle);
      return new Project(path);
    });
  }

  draftFromUpload({ name, bytes }: LooseFile): Project {
    return this.newDraft(name, (path) => {
      writeFileSync(path, bytes);
      return new Project(path, { name });
    });
  }

  /** Puts a project first in the list, and takes `superseded` off it. Drafts that leave it unedited are deleted. */
  remember(path: string, { example, superseded }: { example?: string; superseded?: string } = {}): void {
    const before = this.entries();
    const entry = { example, ...before.find((one) => one.path === path), path, openedAt: Date.now() };
    const others = before.filter((one) => one.path !== path && one.path !== superseded);
    const kept = [entry, ...others].slice(0, MOST_RECENT);
    try {
      mkdirSync(this.folder, { recursive: true });
      writeFileSync(`${this.list}.${process.pid}`, JSON.stringify(kept, null, 2));
      renameSync(`${this.list}.${process.pid}`, this.list);
      for (const old of before.filter((one) => !kept.some((other) => other.path === one.path))) {
        if (this.isDraft(old.path)) removeIfUnedited(old.path);
      }
    } catch (error) {
      // The project itself is open and safe.
      console.error(String(explained(error, `Cannot write ${this.list}`)));
    }
  }

  private entries(): Entry[] {
    try {
      return entriesSchema.parse(JSON.parse(readFileSync(this.list, 'utf8')));
    } catch {
      return [];
    }
  }

  private newDraft(fileName: string, make: (path: string) => Project): Project {
    let folder: string | undefined;
    try {
      mkdirSync(this.drafts, { recursive: true });
      folder = mkdtempSync(join(this.drafts, `${new Date().toISOString().slice(0, 10)}-`));
      return make(join(folder, `${safeStem(splitFileName(fileName).stem)}.${PROJECT_EXTENSION}`));
    } catch (error) {
      if (folder) rmSync(folder, { recursive: true, force: true });
      throw explained(error, `Cannot make a draft in ${this.drafts}`);
    }
  }
}
