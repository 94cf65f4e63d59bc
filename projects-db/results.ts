import type { Database } from 'better-sqlite3';
import type { z } from 'zod';
import type { OperationResult, ResultCache } from '../engine/pipeline/plan-setup.ts';
import type { Plan } from '../engine/pipeline/plan.ts';
import type { OperationReport, Report } from '../engine/report/report.ts';
import { pack, unpack } from '../protocol/wire.ts';
import { digestOf } from './digest.ts';
import { filesSchema, operationReportSchema, reportSchema, toolpathSchema } from './result-schemas.ts';

export type StoredPlan = Pick<Plan, 'key' | 'report' | 'files'>;
type Kind = 'operation' | 'plan';

/** Beside those of the newest plan, results are kept up to this size, so that undo finds them. */
const EARLIER_RESULT_BYTES = 128 * 2 ** 20;
const DIGEST_LETTERS = 64;

/** The digest in hex, then the packed value. */
function seal(value: unknown): Buffer {
  const packed = pack(value);
  return Buffer.concat([Buffer.from(digestOf(packed)), packed]);
}

function unseal(sealed: Buffer, schema: z.ZodType): unknown {
  const packed = new Uint8Array(sealed.subarray(DIGEST_LETTERS));
  if (sealed.toString('latin1', 0, DIGEST_LETTERS) !== digestOf(packed)) return undefined;
  try {
    const value = unpack(packed);
    return schema.safeParse(value).success ? value : undefined;
  } catch {
    return undefined;
  }
}

/** Operations' results and whole plans, by their keys. One that is spoilt counts as missing, and so is planned again. */
export class Results implements ResultCache {
  private readonly spoilt = new Set<string>();

  constructor(
    private readonly db: Database,
    /** Runs its work as one transaction. */
    private readonly write: (work: () => void) => void,
  ) {}

  get isEmpty(): boolean {
    return !this.db.prepare('SELECT 1 FROM uses').get();
  }

  get(key: string): OperationResult | undefined {
    const report = this.operationReport(key);
    const path = this.read<OperationResult['path']>('operation', key, 'body', toolpathSchema);
    return report && path && { report, path };
  }

  put(key: string, { report, path }: OperationResult): void {
    this.write(() => this.insert('operation', key, report, path));
  }

  operationReport(key: string): OperationReport | undefined {
    return this.read('operation', key, 'report', operationReportSchema);
  }

  planReport(key: string): Report | undefined {
    return this.read('plan', key, 'report', reportSchema);
  }

  getPlan(key: string): StoredPlan | undefined {
    const report = this.planReport(key);
    const files = this.read<Plan['files']>('plan', key, 'body', filesSchema);
    return report && files && { key, report, files };
  }

  /** Stores a plan, keeps its operations' results with it, and drops what has gone unused longest. */
  putPlan({ key, report, files }: StoredPlan, operationKeys: string[], spareBytes = EARLIER_RESULT_BYTES): void {
    const { db } = this;
    this.write(() => {
      const turn = this.insert('plan', key, report, files);
      const use = db.prepare("UPDATE uses SET turn = ? WHERE kind = 'operation' AND key = ?");
      for (const operationKey of operationKeys) use.run(turn, operationKey);
      // Rows of one turn share a running total, so a plan and its operations go together.
      db.prepare(
        `DELETE FROM uses WHERE turn IN (SELECT turn FROM
           (SELECT turn, sum(bytes) OVER (ORDER BY turn DESC) AS total FROM uses WHERE turn < ?) WHERE total > ?)`,
      ).run(turn, spareBytes);
      db.exec('DELETE FROM results WHERE (kind, key) NOT IN (SELECT kind, key FROM uses)');
    });
  }

  private read<Value>(kind: Kind, key: string, column: 'report' | 'body', schema: z.ZodType): Value | undefined {
    if (this.spoilt.has(key)) return undefined;
    const select = this.db.prepare<[Kind, string], Buffer>(`SELECT ${column} FROM results WHERE kind = ? AND key = ?`);
    const sealed = select.pluck().get(kind, key);
    const value = sealed && unseal(sealed, schema);
    if (sealed && !value) this.spoilt.add(key);
    return value as Value | undefined;
  }

  /** Use is recorded apart from the result, since changing a row writes the whole of it again. */
  private insert(kind: Kind, key: string, report: unknown, body: unknown): number {
    const { db } = this;
    const [sealedReport, sealedBody] = [seal(report), seal(body)];
    const turn = db.prepare('SELECT coalesce(max(turn), 0) + 1 FROM uses').pluck().get() as number;
    db.prepare('REPLACE INTO results VALUES (?, ?, ?, ?)').run(kind, key, sealedReport, sealedBody);
    db.prepare('REPLACE INTO uses VALUES (?, ?, ?, ?)').run(kind, key, turn, sealedReport.length + sealedBody.length);
    this.spoilt.delete(key);
    return turn;
  }
}
