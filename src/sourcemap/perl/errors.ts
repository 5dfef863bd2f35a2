/** Perl rejects it too, we do not implement it, or matching it takes too long. */
export type PatternErrorKind = 'invalid' | 'unsupported' | 'runaway';

/** A pattern or replacement that cannot be used. The message names the construct; the caller knows the source. */
export class PatternError extends Error {
  readonly kind: PatternErrorKind;

  constructor(kind: PatternErrorKind, message: string) {
    super(message);
    this.name = 'PatternError';
    this.kind = kind;
  }
}

/** The error for something that Perl rejects. */
export function invalid(message: string): PatternError {
  return new PatternError('invalid', message);
}

/** The error for something that Perl accepts and we do not. */
export function unsupported(construct: string): PatternError {
  return new PatternError('unsupported', `${construct} is not supported`);
}
