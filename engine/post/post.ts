import type { MachinedOperation } from '../toolpath/operation.ts';

export interface PostRequest {
  /** The user's text, as is `setupName`. */
  jobName: string;
  setupName: string;
  /** How the work lies and where its zero is, as phrases parted by commas. */
  instructions?: { placing: string; touchOff: string };
  /** The start of every file's name, from `fileStems`. */
  stem: string;
  /** In cutting order; work frame, mm. */
  operations: MachinedOperation[];
  tolerance: number;
}

export interface PostedFile {
  name: string;
  text: string;
}

export interface Post {
  /** The controller's own name. */
  title: string;
  /** One setup's programs in running order; none if no operation moves. */
  write(request: PostRequest): PostedFile[];
}
