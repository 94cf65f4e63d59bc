import type { z } from 'zod';

/** A field's `check` from the schema of its number. */
export function rangeCheck(schema: z.ZodType): (value: number) => string | undefined {
  return (value) => {
    const issue = schema.safeParse(value).error?.issues[0];
    if (issue?.code === 'too_small') return `Use ${issue.inclusive ? 'at least' : 'more than'} ${issue.minimum}.`;
    if (issue?.code === 'too_big') return `Use ${issue.inclusive ? 'at most' : 'less than'} ${issue.maximum}.`;
    return issue && (issue.code === 'invalid_type' ? 'Use a whole number.' : issue.message);
  };
}
