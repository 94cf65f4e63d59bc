/** A command sets `process.exitCode` and returns: `process.exit` would cut piped output short. */
export const ExitCode = { Done: 0, Findings: 1, BadInput: 2, OwnFault: 3 } as const;
