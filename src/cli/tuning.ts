/**
 * Makes V8 optimise later and without inlining. A job is over in a second, and on a machine with few cores the
 * compiler otherwise takes more time from it than it gives back.
 */
export function tuneForLargeJob(): void {
  // Loaded here, since a small job would only lose by it.
  const v8 = process.getBuiltinModule?.('node:v8');
  v8?.setFlagsFromString('--no-turbo-inlining');
  // Later releases of V8 have no such flag, and would complain of it.
  if (process.versions.v8.startsWith('11.3.')) v8?.setFlagsFromString('--interrupt-budget=300000');
}
