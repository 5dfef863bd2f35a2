# Perl's patterns and replacements, which are the same in all releases. A row without a replacement brackets each match.
patterns:
  releases: 2.21-
  bib: '@misc{a,}'
  replacements: |
    # Repetition
    aaaab ~ a{2}
    aaaaab ~ a{2,3}
    aaaaab ~ a{2,3}?
    aaaab aab ab ~ a{2,}b
    aaab aaaab ~ ^a{1,3}?b|\sa{1,3}?b
    aaab ~ a{2,3}ab|a{3,4}ab
    aaa ~ a{ 1, 2 }
    ab ~ a{0}b
    aab ~ a{2,1}|b
    aab ~ a?
    aab ~ a??b
    aab ~ a+?
    aab ab ~ a*+b|a?+a
    ababab ab ~ (?:ab){2}
    ababab ab ~ (?:ab){1,2}
    ababab ~ (?:ab)+?
    ababc ~ (?:ab)*?c
    abababc ~ ^(?:ab){0,2}?c|(?:ab){2,}
    aab ~ (?:a*)*b
    aab ~ (a|)+b ~ <$1>
    aab ~ (?:a?){3}b
    abb ~ (?:(a)?b)+ ~ <$1>
    abcc ~ (?:(a|ab)?c)+ ~ <$1>
    abcc ~ (?:((a)b)?c)+ ~ <$1$2>
    abcc ~ (?:(ab)*c)+ ~ <$1>
    aac ~ (?>a|aa)c
    aac ~ (*atomic:a+)c
    aaxaa ~ (a+)x\1\b
    aaaxaa ~ (a+)x\1$
    aab ~ (?>a+?)b
    aaab ~ a{1,2}b
    a𝒜𝒜b ~ .+?b|𝒜+
    a𝒜𝒜b ~ .*𝒜
    # Anchors and looks
    a⏎b⏎ ~ (?m)^ ~ S
    a⏎b⏎ ~ (?m)$ ~ E
    a⏎b⏎ ~ \Z ~ E
    a⏎b⏎ ~ \z ~ E
    ab ~ \Z ~ E
    aa⏎a ~ ^a|\Aa
    aa ~ (^a)
    a⏎b ~ a.b|(?s)a.
    a⏎b ~ \N+
    ab⏎ ~ \N{2}
    ab cß d ~ \B.
    ab cßd ~ (?a)\b\w+
    ab ac ~ a(?=b)|a(?!b)c
    ab cb b ~ (?<!a)b
    abc bc c ~ (?<=ab|^)c
    abc xc ~ (?<=[a-z]{1,2}b)c
    abc xc ~ (?<=(a)b)c ~ $1
    aab ~ (?<=(a|aa))b ~ <$1>
    ab cb ~ (*plb:a)b|(*nlb:a)b(*nla:x)|(*pla:c)
    ßx ssx ~ (?i)(?<=ss)x
    abac ~ (?<=(?1))c|(a)b
    ab cb ~ (?<=(?(?=a)a|c)(?(DEFINE)x+))b
    aab ~ a\K|b
    # Classes
    aZ5_-^] ~ [^a-z\d]
    a-z] ~ [a\-]|[]]
    a-bc ~ [a-]
    a-5 b ~ [a-\d]
    a b^ ~ (?xx)[ ^ a - c ]
    a b ~ (?x)[ a]
    a`AbZz@ ~ (?i)[A-Y]
    kKsS ~ (?i)[\x{212a}\x{17f}]
    øØ1 ~ (?i)[ø1]
    ffi ff ~ (?i)[ﬀﬃ]
    aØ1٣ _!+€ ~ [[:alpha:]]
    aØ1٣ _!+€ ~ [[:alnum:]]
    aØ1٣ _!+€ ~ [[:punct:]]
    aØ1٣ _!+€ ~ [[:graph:]]+
    aØ1٣ _!+€ ~ [[:print:]]+
    aØ1٣ _!+€ ~ [[:^word:]]
    aØ1٣ _!+€ ~ [[:ascii:]]+
    aØ1٣ _!+€ ~ [[:digit:][:blank:]]
    aØ1٣ _!+€ ~ (?a)[[:alpha:]\d]
    agFＡ9⏎ ~ [[:xdigit:][:cntrl:]]
    aAøØ1 ~ [[:lower:]]
    aAøØ1 ~ [[:upper:][:space:]]
    aAøØ1 ~ (?i)[[:upper:]]
    a1 b⏎c ~ \D\S|\W
    a b⏎c ~ \H\V|\v
    aAǅ1 ~ \p{Lu}
    aAǅ1 ~ (?i)\p{Lu}
    aAǅª1 ~ (?i)\p{Lt}
    aAǅª1 ~ \p{L&}
    aAǅª1 ~ \p{L_}|\p{gc=Nd}
    aAǅ1 ~ \p{Title}|\p{Category: Lowercase_Letter}
    aαя1ー ~ \p{Greek}|\p{IsCyrillic}|\p{Common}
    aーあ ~ \p{sc=Hira}
    aーあ ~ \p{scx=Hira}
    aøαϿЀ ~ \p{InGreek}|\p{blk=BasicLatin}
    aøЀ ~ \p{Block: Cyrillic}|\p{Latin1Supplement}
    a-−–ø ~ \p{Dash}
    aA1ø ~ \p{Alphabetic=No}|\p{Upper=Y}
    aø1 ~ \p{PosixAlpha}
    aø1 ~ \p{XPosixAlpha}
    aø_ b ~ \p{PerlWord}|\p{SpacePerl}
    a b⏎c ~ \p{HorizSpace}|\p{VertSpace}
    a͸ ~ \p{Assigned}|\P{Any}
    a1 ~ \p{^L}|\PN
    fg ~ \p{Hex}
    # Escapes, flags and groups
    AB⏎C ~ \x41|\o{102}|\n|\x{4_3}
    A0⏎8 ~ \1010|\cj|\70
    AB ~ \N{U+41.42}
    a.b/c ~ \.|\/
    Ab AB ~ (?i)a(?-i)b
    Ab AB ~ (?i)a(?^:b)
    aB ab ~ (a(?i))b
    a b ab ~ (?x)a(?-x) b
    ab ~ (?x: a + ? (?#note) b )
    ab ~ (?n)(a)(?<x>b) ~ <$1>
    ßø ~ (?a)(?u)\w
    SS ß ſ ~ (?i)ß|s
    ıİI ~ (?i)i
    Σς ~ (?i)σ+
    xAb ~ (?i)ab
    aA ab ~ (?i)(a)\1
    aa bb ~ (?'x'a)\k'x'|(?P<y>b)(?P=y)
    aa bb ~ (?<x>a)\k{x}|(b)\g2
    abab ~ (a)(b)\g{-2}\g-1
    aa bb ~ (?:(?<x>a)|(?<x>b))\k<x> ~ <$+{x}>
    abcdefghijj ~ (.)(.)(.)(.)(.)(.)(.)(.)(.)(.)\10 ~ $10
    bc ade ~ (?|(a)(d)|(b))(.) ~ <$1,$2,$3>
    aba bab ~ (?+1)b(a)|(b)a(?-1)
    ab ~ (?<x>[ab])(?&x) ~ <$1>
    ab ~ (?<x>[ab])(?P>x)
    aabb ab ~ a(?0)?b
    1-2 ~ (?&n)-(?&n)(?(DEFINE)(?<n>\d))
    ab c b ~ (?<x>a)?(?(<x>)b|c)
    ab c ~ (a)?(?(2)b|c)
    ab cd ~ (?(?!a)cd|ab)
    axy ay ~ (a(?1)|(?(R1)x|z))y
    axy ~ a(?R)y|(?(R)x|z)
    axy ~ (?<g>a(?&g)y|(?(R&g)x|z))
    aab ac ~ a+(*PRUNE)c|a
    aab ac ~ a+(*SKIP)c|b
    ab ~ a(*F)|b
    # Replacements
    ab ~ (a)(x)? ~ $+.${ 1 }.$ 1
    xab ~ (a) ~ $`$'.$'s.$a.$,.$::x.
    ab ~ (?<x>a) ~ $+{'x'}$+{none}$1[0]$1{x}.
    aB ~ (.)(.) ~ \U$1\l$2$1\E$1\l$2\U\l$2$1\E\L$2\u$1\E$2
    a.B ~ (.+) ~ \Q\U$1\E$1\E$1
    ab ~ (.+) ~ \U\E$1\L\u\E$1\E\E.
    ab ~ (a) ~ \U\Lx
    ǆ ǈ ǳ ß ŉ ა ᾳ ﬁ ~ (\S+) ~ \u$1
    ΑΣ ẞ Ꭰ ꭰ ı ~ (.+) ~ \L$1\F$1
    ø–_ a ~ (.+) ~ \Q$1
    ab ~ a ~ \x41\x{e9}\o{101}\y\-@ @.@
    ab ~ a ~ é@1
    ab ~ a ~ x${}
    ab ~ a ~ x$1[]
    ab ~ a ~ x$foo[0]
    ab ~ a ~ x@$1
    ab ~ a ~ x$01
    ab ~ a ~ x\x{41
    ab ~ a ~ x@{1}y@:z
    # Braces that are no quantifier, and recursion
    a{b} \d{ ~ a{b}|(?i)\\d{
    axy ~ (a(?2)y)|((?(R1)z|x))
    ᾷ ᾴ ΐ ǰ ~ (\S+) ~ \u$1
    aB ~ (.+) ~ \L\u$1\E-\U\l$1\E-\U\E$1-\L\u\E$1
    ab ~ a ~ x@12y@a1
    a⏎b ~ a\Rb
    Ab aB ~ (?i)AB|[x]
    xAy ~ (?i)(a)y
    aͣͯͰ͂ͅ ~ \p{Latin}|\p{Greek}
