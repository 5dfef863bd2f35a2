import type { TexTraits } from '../../src/tex/traits.js';

export const OLDEST: TexTraits = { dotsAcuteDotlessI: false, keepsAsciiGraveMacro: false, greekTextMacros: false };
export const NEWEST: TexTraits = { dotsAcuteDotlessI: true, keepsAsciiGraveMacro: true, greekTextMacros: true };
