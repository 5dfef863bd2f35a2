// Each table lists characters in code point order, one word each: `HEX:name/alias`. Without `HEX:` a word
// stands for the code point after the previous one. Encoding writes the first name.

/** Letters, the phonetic alphabet included. */
export const LETTERS = `
  C5:AA AE D0:DH D8:O DE:TH/Thorn ss E5:aa ae F0:dh F8:o
  FE:th/textthornvariv/textthornvariii/textthornvarii/textthornvari/textthorn 110:DJ dj/textcrd 126:textHbar
  texthbar/textcrh 131:i IJ ij 138:textkra 141:L l/textbarl 14A:NG ng 152:OE oe 166:textTstroke/textTbar
  texttstroke/texttbar 180:textcrb textBhook 186:textOopen textChook texthtc/textchook textDafrican textDhook
  18E:textEreversed 190:textEopen textFhook textflorin 194:textGammaafrican hv/texthvlig textIotaafrican
  198:textKhook texthtk/textkhook 19B:textcrlambda 19D:textNhookleft 1A0:OHORN ohorn 1A4:textPhook texthtp/textphook
  1A9:ESH/textEsh textlooptoprevesh textpalhookbelow textThook texthtt/textthook textTretroflexhook UHORN uhorn
  1B2:textVhook textYhook textyhook 1B7:textEzh 1DD:texteturned 237:j 250:textturna textscripta textturnscripta
  texthtb/textbhook textopeno/textoopen textctc textrtaild/textdtail texthtd/textdhook textreve textschwa
  textrhookschwa textepsilon/texteopen textrevepsilon textrhookrevepsilon textcloserevepsilon textbardotlessj texthtg
  textscriptg textscg textgammalatinsmall textramshorns textturnh texthth texththeng textbari textiotalatin textsci
  textltilde textbeltl textrtaill textlyoghlig textturnm textturnmrleg textltailm textnhookleft/textltailn textrtailn
  textscn textbaro textscoelig textcloseomega textphi textturnr textturnlonglegr textturnrrtail textlonglegr
  textrtailr textfishhookr textlhti textscr textinvscr textrtails textesh texthtbardotlessj textraisevibyi textctesh
  textturnt texttretroflexhook/textrtailt textbaru 28B:textvhook/textscriptv textturnv textturnw textturny textscy
  textrtailz textctz textyogh/textezh textctyogh textglotstop textrevglotstop textinvglotstop textstretchc
  textbullseye textscb textcloseepsilon texthtscg textsch textctj textturnk textscl texthtq textbarglotstop
  textbarrevglotstop textdzlig textdyoghlig textdctzlig texttslig texttesh/textteshlig texttctclig 2BE:hamza ayn/ain
  2C8:textprimstress 2D0:textlengthmark`;

/** Combining marks. */
export const ACCENTS = `
  300:\` ' ^ ~ = 306:u . " h r H v |/textvbaraccent U/textdoublevbaraccent G textdotbreve t textturncommaabove
  textcommaabove textrevcommaabove textcommaabover textsubgrave textsubacute textadvancing textretracting
  textlangleabove textrighthorn textsublhalfring textraising textlowering textsubplus textsubminus/textsubbar
  textpalhookbelow M d textsubumlaut textsubring textcommabelow c k textsyllabic textsubbridge textsubw textsubwedge
  textsubcircnum textundertie/textsubbreve textsubarch textsubtilde b 333:subdoublebar textsuperimposetilde B
  textlstrokethru textsstrikethru textlstrikethru textsubrhalfring textinvsubbridge textsubsquare textseagull
  textovercross 346:overbridge subdoublebar subdoublevert subcorner textoverw/crtilde dottedtilde doubletilde
  spreadlips whistle 350:textrightarrowhead textlefthalfring 354:sublptr subrptr textrightuparrowhead
  textrighthalfring 35D:textdoublebreve textdoublemacron textdoublemacronbelow textdoubletilde texttoptiebar sliding`;

/** Punctuation. Names made of hyphens are ligatures, which are written without a backslash. */
export const PUNCTUATION = `
  2010:- - --/textendash --/textendash ---/textemdash 2018:textquoteleft textquoteright quotesinglbase
  201C:textquotedblleft textquotedblright quotedblbase 2020:dag ddag textbullet 2026:dots 2030:textperthousand
  textpertenthousand 2039:guilsinglleft guilsinglright textreferencemark 203D:textinterrobang textoverline
  27E8:langle rangle`;

/** Symbols of the base set. */
export const BASE_SYMBOLS = `
  22:textquotedbl 24:textdollar textpercent textampersand textquotesingle 2A:textasteriskcentered 3C:textless
  textequals textgreater 5E:textasciicircum 60:textasciigrave 7B:textbraceleft textbar textbraceright textasciitilde
  A0:nobreakspace textexclamdown textcent pounds/textsterling textcurrency textyen textbrokenbar S/textsection
  textasciidieresis copyright/textcopyright textordfeminine guillemotleft AE:textregistered textasciimacron
  textdegree B2:texttwosuperior textthreesuperior textasciiacute B6:P/textparagraph
  textperiodcentered/textcentereddot textasciicedilla textonesuperior textordmasculine guillemotright textonequarter
  textonehalf textthreequarters textquestiondown 2212:textminus`;

/** Symbols that the full set adds. */
export const FULL_SYMBOLS = `
  67:textg AC:lnot/textlogicalnot B1:pm/textpm B5:mu D7:times/texttimes F7:div/textdiv 2E5:tone5 tone4 tone3 tone2
  tone1 20A1:textcolonmonetary 20A4:textlira 20A6:textnaira 20A9:textwon 20AB:textdong euro/texteuro 2116:textnumero
  2122:texttrademark 2190:leftarrow uparrow rightarrow downarrow leftrightarrow updownarrow 219D:leadsto
  21CC:rightleftharpoons 21D2:Rightarrow 21D4:Leftrightarrow 2200:forall complement partial exists nexists set Delta
  nabla in notin 220B:ni 220F:prod coprod sum 2213:mp dotplus 2216:setminus ast circ bullet surd 221D:propto infty
  2220:angle measuredangle sphericalangle mid nmid parallel nparallel wedge vee cap cup int iint iiint oint
  2234:therefore because 223C:sim backsim 2240:wr nsim 2243:simeq 2245:cong 2247:ncong approx 224A:approxeq
  224D:asymp Bumpeq bumpeq doteq doteqdot fallingdotseq risingdotseq 2256:eqcirc circeq 225C:triangleq 2260:neq equiv
  2264:leq geq leqq geqq lneqq gneqq ll gg between 226E:nless ngtr nleq ngeq lesssim gtrsim 2276:lessgtr gtrless
  227A:prec succ preccurlyeq succcurlyeq precsim succsim nprec nsucc subset supset 2286:subseteq supseteq nsubseteq
  nsupseteq subsetneq supsetneq 228E:uplus sqsubset sqsupset sqsubseteq sqsupseteq sqcap sqcup oplus ominus otimes
  oslash odot circledcirc circledast 229D:circleddash boxplus boxminus boxtimes boxdot vdash dashv top bot 22A9:Vdash
  Vvdash 22AE:nVdash 22B2:lhd rhd unlhd unrhd 22B8:multimap 22BA:intercal veebar barwedge 22C0:bigwedge bigvee bigcap
  bigcup diamond cdot star divideontimes bowtie ltimes rtimes leftthreetimes rightthreetimes backsimeq curlyvee
  curlywedge Subset Supset Cap Cup pitchfork 22D6:lessdot gtrdot lll ggg lesseqgtr gtreqless 22DE:curlyeqprec
  curlyeqsucc 22E6:lnsim gnsim precnsim succnsim ntriangleleft ntriangleright ntrianglelefteq ntrianglerighteq vdots
  cdots 22F1:ddots 2308:lceil rceil lfloor rfloor 25A1:Box 2660:spadesuit heartsuit diamondsuit clubsuit 266D:flat
  natural sharp`;

/** What follows `\not\`. */
export const NEGATED_SYMBOLS = `
  220C:ni 2244:simeq 2249:approx 2262:equiv 226D:asymp 2274:lesssim gtrsim 2284:subset supset 22E0:preccurlyeq
  succcurlyeq sqsubseteq sqsupseteq`;

/** The argument of `\textsuperscript`. */
export const SUPERSCRIPTS = `
  2B0:h 2B2:j r 2B7:w y 2070:0 i 2074:4 5 6 7 8 9 + - = ( ) n 2120:SM`;

/** A macro as the argument of `\textsuperscript`. */
export const MACRO_SUPERSCRIPTS = `
  2B1:texthth 2B4:textturnr textturnrrtail textinvscr`;

/** The argument of `\ding`. */
export const DINGBATS = `
  2194:D6 D7 2460:AC AD AE AF B0 B1 B2 B3 B4 B5 25A0:6E 25B2:73 25BC:74 25C6:75 25CF:6C 25D7:77 2605:48 260E:25
  261B:2A 261E:2B 2665:AA A9 2701:21 22 23 24 2706:26 27 28 29 270C:2C 2D 2E 2F 30 31 32 33 34 35 36 37 38 39 3A 3B
  3C 3D 3E 3F 40 41 42 43 44 45 46 47 2729:49 4A 4B 4C 4D 4E 4F 50 51 52 53 54 55 56 57 58 59 5A 5B 5C 5D 5E 5F 60 61
  62 63 64 65 66 67 68 69 6A 6B 274D:6D 274F:6F 70 71 72 2756:76 2758:78 79 7A 7B 7C 7D 7E 2761:A1 A2 A3 A4 A5 A6 A7
  2776:B6 B7 B8 B9 BA BB BC BD BE BF C0 C1 C2 C3 C4 C5 C6 C7 C8 C9 CA CB CC CD CE CF D0 D1 D2 D3 D4 2798:D8 D9 DA DB
  DC DD DE DF E0 E1 E2 E3 E4 E5 E6 E7 E8 E9 EA EB EC ED EE EF 27B1:F1 F2 F3 F4 F5 F6 F7 F8 F9 FA FB FC FD FE`;

/** Greek letters of math mode. */
export const GREEK = `
  391:Alpha Beta Gamma Delta Epsilon Zeta Eta Theta Iota Kappa Lambda Mu Nu Xi Omicron Pi Rho 3A3:Sigma Tau Upsilon
  Phi Chi Psi Omega 3B1:alpha beta gamma delta varepsilon zeta eta vartheta iota kappa lambda mu nu xi omicron pi
  varrho varsigma sigma tau upsilon varphi chi psi omega`;

/** Three letters read as Greek; see `TexTraits.greekTextMacros`. */
export const GREEK_TEXT_LETTERS = '3B3:textgamma 3B9:textiota 3C5:textupsilon';

/** The same three read as phonetic symbols. */
export const LATIN_TEXT_LETTERS = '263:textgamma 269:textiota 28A:textupsilon';
