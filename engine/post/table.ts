import { grbl } from './grbl.ts';
import { linuxcnc } from './linuxcnc.ts';
import type { Post } from './post.ts';

/** The first is the default. */
export const POSTS: Record<string, Post> = { linuxcnc, grbl };
