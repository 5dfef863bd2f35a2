/** How much is converted: nothing, letters, accents and common symbols, or Greek, mathematics and dingbats too. */
export type MacroSet = 'null' | 'base' | 'full';

/** What differs between Biber releases in converting macros. */
export interface TexTraits {
  /** A dotless i with an acute accent decodes to an ordinary `í`. */
  readonly dotsAcuteDotlessI: boolean;
  /** `\textasciigrave` stays a macro instead of decoding to a backtick. */
  readonly keepsAsciiGraveMacro: boolean;
  /** `\textgamma`, `\textiota`, `\textupsilon` and `\textmu` are Greek letters, not their Latin look-alikes. */
  readonly greekTextMacros: boolean;
}
