# Seeded draws from pools of parts. A digest of each whole entry is kept.
draw-names: &names
  releases: 2.14,2.21-
  digest: true
  config: { sortdebug: 1 }
  pools: &name-parts
    word: Al¦Bo¦Abc¦Zoe¦A.¦Z.¦J.R.¦Éa¦Ōz¦Ab-Cd¦A.-B.¦al-Ek¦{Ab}¦{A}b¦{Ab Cd}¦{\TeX}¦{\TeX}a¦{\relax Th}o¦A{b}{c}¦Ab‐Cd¦ʿAb¦Юл¦A{\TeX{b}}¦{{A}b}c¦𝒜b¦Ab~Cd¦`Ab¦_b
    low: de¦van¦a¦zu¦é¦d'¦фон¦{de}
    given: ‹word›¦‹word› ‹word›¦‹word› ‹word› ‹word›¦‹word› ‹word› ‹word› ‹word›
    von: ¦¦‹low› ¦‹low› ‹low› ¦‹low› ‹low› ‹low›
    name: ‹given› ‹von›‹word›¦‹von›‹word›, ‹given›¦‹von›‹word› ‹word›, Jr, ‹given›¦‹word›¦‹von›‹given›, ‹word› ‹word›, ‹word›
  bib: |
    70× @book{k«#», author = {‹name› and ‹name›‹¦ and others›}}
draw-old-names:
  <<: *names
  releases: '2.13'
  pools:
    <<: *name-parts
    word: Al¦Abc¦Z.¦J.R.¦Éa¦Ab-Cd¦A.-B.¦Ab-¦A--b¦al-Ek¦{Ab}¦{A}b¦{Ab Cd}¦{\relax Th}o¦Ab‐Cd¦ʿAb¦Юл¦Ab~Cd¦{Ab-Cd}
draw-extended:
  <<: *names
  releases: 2.14,2.21-
  pools:
    word: Al¦Abc¦Z.¦Éa¦Ab-Cd¦al-Ek¦{Ab}¦{A}b¦{Ab Cd}¦{Ab} {Cd}¦Ab~Cd¦ʿAb
    words: ‹word›¦‹word› ‹word›¦‹word› ‹word› ‹word›¦‹word›  ‹word› ‹word› ‹word›
    more: ¦, prefix=van der¦, prefix= de, useprefix= true¦, suffix=Jr.¦, given-i=A{Bc}É¦, family-i={X}¦, "suffix=a, b"¦, nick=x
  bib: |
    40× @book{k«#», author = {‹¦¦useprefix=true and ¦USEPREFIX = false and ›family‹=¦= ›‹words›, given=‹words›‹more›‹¦ and Al van Ek›}}
draw-tex: &tex
  releases: 2.13,2.14,2.21-
  digest: true
  sorting: <sort><sortitem>entrykey</sortitem></sort>
  pools:
    accent: \'¦\"¦\c¦\v¦\=¦\.¦\d¦\^¦\~¦\H
    letter: a¦Z¦e¦é¦ø¦\i¦ab¦1¦α
    macro: \ss¦\o¦\L¦\S¦\textendash¦\alpha¦\leq¦\not\in¦\x¦\emph¦\&¦\guillemotleft¦\char65¦\char'102¦\char"4A¦\char100¦\textsuperscript{2}¦\ding{34}
    piece: ‹accent› ‹letter›¦‹accent›{‹letter›}¦{‹accent›{‹letter›}}¦{‹accent› ‹letter›}¦‹macro›{}¦‹macro› ¦{‹macro›}¦‹macro›‹;¦,¦.¦:¦\ ¦-›¦{‹letter›}¦\x{‹letter›}¦\x{‹letter›}{‹letter›}¦\x{{‹letter›}}¦‹letter›¦ ¦{}¦{,}¦{{‹letter›}b}
  bib: |
    90× @misc{k«#», note = {‹piece›‹piece›‹piece›}, usera = {‹piece›}, userb = {‹piece›‹piece›}}
draw-tex-full:
  <<: *tex
  releases: 2.21-
  config: { decodecharsset: full }
draw-safe:
  <<: *tex
  releases: 2.21-
  config: { output_safechars: 1, output_safecharsset: full }
  pools:
    base: a¦i¦ø¦1¦{b}¦α¦ ¦ı¦ß¦†¦«¦≠¦²¦ʱ¦✂¦–
    marks: ¦¦<U+301>¦<U+323><U+302>¦<U+323><U+302><U+301>¦<U+328><U+323><U+304><U+301>¦<U+20D7>
  bib: |
    40× @misc{k«#», note = {x‹base›‹marks›‹base›‹marks›}}
draw-dates: &dates
  releases: 2.13,2.16,2.21-
  digest: true
  options: { labeldateparts: 1 }
  config: { sortdebug: 1 }
  sorting: |
    <sort><sortitem>labelyear</sortitem></sort><sort><sortitem>labelmonth</sortitem></sort><sort><sortitem>labelday</sortitem></sort><sort><sortitem>entrykey</sortitem></sort>
  without: [extradatespec]
  xml: |
    <extradatespec><scope><field order="1">labelyear</field></scope><scope><field order="1">labelmonth</field></scope><scope><field order="1">labelday</field><field order="2">labelhour</field></scope></extradatespec>
  pools:
    year: 2001¦2001¦2000¦1900¦1582¦0001¦0000¦-0001¦-0400¦1300¦0999
    day: ‹year›-‹01¦02¦03¦10¦12›-‹01¦04¦14¦15¦28¦29¦31›
    point: ‹year›¦‹year›-‹01¦09¦10¦12¦21¦24›¦‹day›¦‹day›¦‹day›T‹00¦23›:‹00¦59›:‹00¦59›‹¦Z¦+01:00¦-11:30›
    marked: ‹point›¦‹point›¦‹point›‹?¦~¦%›
    date: ‹marked›¦‹marked›¦‹marked›/‹marked›¦‹marked›/‹¦..›¦‹¦..›/‹marked›¦‹199X¦19XX¦2004-XX¦2004-02-XX¦2001-XX-XX›
  bib: |
    70× @misc{k«#», author = {Ek}, ‹date¦date¦eventdate› = {‹date›}, origdate = {‹date›}}
draw-julian: { <<: *dates, releases: 2.21-, options: { labeldateparts: 1, julian: 1 } }
leap-seconds:
  releases: 2.21-
  keep: '\{second\}.*'
  sorting: <sort><sortitem>entrykey</sortitem></sort>
  bib: |
    @misc{k«#», date = {19«72¦73¦74¦75¦76¦77¦78¦79¦81¦82¦83¦85¦87¦89¦90¦92¦93¦94¦95¦97¦98»-«06-30¦12-31»T23:59:60Z}}
    @misc{k«#», date = {20«05¦08¦12¦15¦16»-«06-30¦12-31»T23:59:60Z}}
    @misc{k«#», date = {«2017-01-01T05:29:60+05:30¦2016-12-31T20:29:60-03:30¦2016-12-31T23:59:61Z¦2016-12-31T13:59:60-10:00»}}
draw-ranges:
  releases: 2.21-
  digest: true
  sorting: <sort><sortitem>entrykey</sortitem></sort>
  pools:
    end: 1¦9¦12¦105¦1200¦03¦0¦iv¦XC¦Ⅻ¦a¦{a-b}¦{7}¦A-1¦1a¦x{1}¦{1}x¦1234567890¦ 5
    range: ‹end›¦‹end›‹-¦--¦ - ¦---¦–¦~--~¦  --  ›‹end›¦‹end›--¦‹end›--‹end›
  bib: |
    120× @misc{k«#», pages = {‹range›‹¦¦, ‹range›¦ ; ‹range››}}
draw-unique: &unique
  releases: 2.13,2.16,2.21-
  digest: true
  options:
    {
      uniquename: full,
      uniquelist: 'true',
      maxcitenames: 2,
      maxbibnames: 3,
      maxsortnames: 2,
      labeldateparts: 1,
      labelalpha: 1,
      labeltitle: 1,
      labeltitleyear: 1,
      singletitle: 1,
      uniquetitle: 1,
      uniquework: 1,
      uniquebaretitle: 1,
    }
  pools:
    name: ‹Al¦Ann¦Bo¦Al B.› ‹Ek¦Fox¦Ho¦Ito¦van Ek¦Jay›¦Cy Lu¦Di Ng¦Oz
    list: ‹name›¦‹name› and ‹name›¦Cy Lu and ‹name› and ‹name›¦‹name› and Di Ng and ‹name› and ‹name›¦‹name› and others¦Cy Lu and Di Ng and Oz
    option: ¦¦¦¦¦useprefix¦mincitenames=2¦maxcitenames=1¦skiplab¦uniquelist=false¦uniquename=init¦uniquename=false¦nohashothers¦uniquelist=minyear¦uniquename=minfull¦uniquename=allinit
  bib: |
    45× @book{k«#», ‹author¦author¦author¦editor› = {‹list›}, title = {‹A¦B¦C¦T«#»›}‹, year = 1¦, year = 2¦›, options = {‹option›}}
draw-unique-min:
  <<: *unique
  releases: 2.16,2.21-
  options: { uniquename: mininit, uniquelist: minyear, maxcitenames: 1, labeldateparts: 1, uniqueprimaryauthor: 1 }
draw-unique-year:
  <<: *unique
  releases: 2.21-
  options:
    {
      uniquename: minyearfull,
      uniquelist: 'true',
      maxcitenames: 3,
      mincitenames: 2,
      labeldateparts: 1,
      pluralothers: 1,
    }
draw-name-options:
  <<: *unique
  releases: 2.21-
  options: { maxcitenames: 2, labeldateparts: 1, labelalpha: 1, uniqueprimaryauthor: 1 }
  config: { sortdebug: 1 }
  xml: |
    <namehashtemplate name="short"><namepart hashscope="full">family</namepart><namepart hashscope="init">given</namepart></namehashtemplate>
    <uniquenametemplate name="other"><namepart base="1">family</namepart><namepart disambiguation="full">prefix</namepart><namepart disambiguation="init">given</namepart></uniquenametemplate>
    <sortingnamekeytemplate name="given"><keypart><part type="namepart" inits="1">given</part></keypart><keypart><part type="namepart" use="0">prefix</part><part type="namepart">family</part></keypart></sortingnamekeytemplate>
    <nonamestrings><nonamestring field="editor" value="[lx]"/></nonamestrings>
  pools:
    own: ¦¦¦, uniquename=full¦, uniquename=init¦, uniquename=false¦, useprefix=true¦, id=one¦, namehashtemplatename=short¦, uniquenametemplatename=other¦, sortingnamekeytemplatename=given
    name: family=‹Ek¦Fox¦Fo›, given=‹Al¦Ann¦Bo›‹¦, prefix=van›‹own›¦‹Al¦Bo› ‹Ek¦van Fox›
    first: ¦¦¦uniquename=full and ¦uniquelist=true and ¦nohashothers=true and ¦nosortothers=true and ¦namehashtemplatename=short and
  bib: |
    45× @book{k«#», ‹author¦author¦editor› = {‹first›‹name›‹¦ and ‹name›¦ and ‹name› and ‹name›¦ and others›}‹¦, translator = {‹name›}›, options = {‹¦uniquename=full¦uniquename=init,uniquelist=true¦uniquename=allfull›}}
draw-alpha:
  releases: 2.21-
  digest: true
  options: { labelalpha: 1, maxalphanames: 3, minalphanames: 2, alphaothers: '\_+', sortalphaothers: '\#' }
  config: { sortdebug: 1 }
  sorting: <sort><sortitem>labelalpha</sortitem></sort><sort><sortitem>entrykey</sortitem></sort>
  xml: |
    <labelalphatemplate type="customa">
      <labelelement><labelpart names="2 - 3" ifnames="2 - 3" namessep="0" substring_width="2" substring_side="right">author</labelpart><labelpart names="2">shortauthor</labelpart><labelpart>entrykey</labelpart></labelelement>
      <labelelement><labelpart substring_width="5" pad_char="{\textasciitilde}">note</labelpart><labelpart substring_width="3" pad_char="\&amp;" pad_side="left">usera</labelpart></labelelement>
      <labelelement><labelpart>labelmonth</labelpart></labelelement><labelelement><labelpart>labelday</labelpart></labelelement><labelelement><labelpart>{\textgreater}&lt;\$^</labelpart></labelelement></labelalphatemplate>
    <labelalphatemplate type="customb">
      <labelelement><labelpart substring_width="v" uppercase="1">author</labelpart></labelelement><labelelement><labelpart final="1" substring_width="2">label</labelpart></labelelement>
      <labelelement><labelpart substring_width="vf">note</labelpart></labelelement><labelelement><labelpart>sortkey</labelpart></labelelement></labelalphatemplate>
    <labelalphatemplate type="customc">
      <labelelement><labelpart substring_width="l" lowercase="1">labelname</labelpart></labelelement><labelelement><labelpart substring_width="3">note</labelpart></labelelement></labelalphatemplate>
    <nolabelwidthcounts><nolabelwidthcount value="-"/><nolabelwidthcount value="q+"/></nolabelwidthcounts>
  pools:
    name: Abel¦Abbot¦Cole¦Dahl-Ek¦van Dunn¦Éclair¦O'Hara¦{Fox  Gale}
    list: ‹name›¦‹name› and ‹name›¦‹name› and ‹name› and ‹name›¦‹name› and ‹name› and ‹name› and ‹name›¦‹name› and others
    note: ¦, note = {‹a¦Ab-cd¦-qa-b¦aqqbcd¦\emph{Abc}~d¦é e¦Alps¦Also¦0›}
  bib: |
    40× @custom‹a¦b›{k.«#», ‹author¦author¦shortauthor› = {‹list›}‹note›‹¦, usera = {P}¦, label = {L.\&}¦, sortkey = {s.k}¦, options = {useprefix}›}
    @customc{k«#», author = {«Abel¦Abbot¦Cole»«¦ and Cole¦ and Cox»}‹note›}
draw-sorting: &sorting
  releases: 2.13,2.19,2.21-
  digest: true
  config: { sortdebug: 1 }
  options: { maxitems: 2, maxsortnames: 2 }
  sorting: |
    <sort><sortitem>presort</sortitem></sort><sort final="1"><sortitem>sortkey</sortitem></sort>
    <sort><sortitem>sortname</sortitem><sortitem substring_width="9">editor</sortitem><sortitem>location</sortitem><sortitem>editorbtype</sortitem><sortitem>url</sortitem><sortitem>title</sortitem></sort>
    <sort sort_direction="descending"><sortitem pad_width="3">volume</sortitem><sortitem>month</sortitem></sort>
    <sort final="1"><sortitem pad_char="x">usera</sortitem></sort><sort><sortitem>entrykey</sortitem></sort>
  xml: <nosorts><nosort field="location" value="b"/><nosort field="setnames" value="^[a-z]+-"/></nosorts>
  pools:
    text: a¦B¦ab¦mm¦Ä¦ b¦\x{c}¦{d}e¦a~b¦(f)¦1¦10¦0¦é¦a\\b¦“g¦a  b¦\,h¦x<U+AD>y¦-¦ß
    name: Ek¦Al Ek¦al-Ek, Bo¦van Ek, Jr, Al¦Éa Ho¦{Ek Ho}
    field: sortkey = {‹text›}¦sortname = {‹name›}¦editor = {‹name› and ‹name›‹¦ and others¦ and Oz›}¦location = {‹text› and ‹text›‹¦ and c›}¦editorbtype = {‹text›}¦url = {a‹a¦B¦~c›}¦title = {‹text›‹text›}¦title = {‹text›}
    more: ¦, volume = {‹1¦12¦iv¦Ⅻ¦two¦1.5¦0¦٣›}¦, month = ‹2¦11›¦, usera = {‹text›}¦, presort = {‹a¦mm¦z›}¦, options = {‹useeditor=false¦useauthor=false¦noroman¦nosortothers¦useprefix›}
  bib: |
    80× @misc{k«#», ‹field›‹more›}
draw-relations:
  releases: 2.15,2.19,2.21-
  digest: true
  options: { labeldateparts: 1, singletitle: 1, uniquetitle: 1, labelalpha: 1 }
  config: { sortdebug: 1 }
  cite: '* s=k9,k8 k7'
  pools:
    field: note = {N«#»}¦title = {T}¦author = {Al Ek and Bo Ho}¦location = {P and others}¦date = {‹2001¦2002-21?¦2003/¦199X¦2004-05-06~/2005-22›}¦year = 1999¦origdate = {-0100}¦pages = {1--2}¦shorthand = {S«#»}¦keywords = {a}
    link: crossref = {‹p¦q¦old›}¦xref = {‹p¦q¦old›}¦xdata = {‹x¦y¦x,y›}¦related = {‹p¦q¦old,p›}‹¦, relatedoptions = {‹skiplab¦skipbib=false›}›¦usera = {xdata=x-note}¦editor = {‹¦Oz and ›xdata=y-author-‹1¦2›}¦lista = {xdata=y-location-1 and Z}
  bib: |
    @book{p, title = {P}, author = {Cy Fox}, author+an = {1=p}, date = {1990-23%/1991-24}, publisher = {A and others}, options = {useprefix}}
    @mvbook{q, ids = {old}, title = {Q}, title+an = {=q}, date = {/1980?}, origdate = {1970-01-02T03:04:05Z}, xdata = {x}}
    @xdata{x, note = {X}, note+an = {=x}, organization = {O and others}} @xdata{y, author = {Di Ng and Ed Oz}, author+an = {2:family=y}, location = {L and M}, location+an = {1=l}}
    50× @‹book¦inbook¦misc›{k«#», ‹link›, ‹field›}
draw-xml:
  releases: 2.16,2.21-
  digest: true
  options: { labeldateparts: 1, uniquename: full }
  pools:
    part: <bltx:namepart type="given">‹Al¦Jo-Ann¦Éa Bo›</bltx:namepart>¦<bltx:namepart type="given"><bltx:namepart‹¦ initial="Th"›>‹A¦Tho›</bltx:namepart><bltx:namepart>Bo</bltx:namepart><bltx:namepart>Cy</bltx:namepart></bltx:namepart>¦<bltx:namepart type="prefix">van</bltx:namepart>¦
    name: <bltx:name‹¦ useprefix="true"¦ gender="sf"›><bltx:namepart type="family">‹Ek¦Ho›</bltx:namepart>‹part›</bltx:name>
    point: 2001¦2001-22¦1999-02-03?¦-0100~¦199X
    type: ¦ type="orig"¦ type="event"
    item: <bltx:item><bltx:start>‹1¦iv›</bltx:start><bltx:end>‹9¦›</bltx:end></bltx:item>
    field: <bltx:date‹type›>‹point›</bltx:date>¦<bltx:date‹type›><bltx:start>‹2001¦2001-02?›</bltx:start><bltx:end>‹2003¦2003-21~¦›</bltx:end></bltx:date>¦<bltx:pages><bltx:list>‹item›‹¦‹item››</bltx:list></bltx:pages>¦<bltx:note>‹a &amp; b¦#1 \#¦5%›</bltx:note>¦<bltx:url>http://example.org/‹a b¦%41 b¦é›</bltx:url>¦<bltx:language>‹<bltx:list><bltx:item>a</bltx:item><bltx:item>others</bltx:item></bltx:list>¦b›</bltx:language>¦<bltx:options>‹skiplab¦useprefix=true, maxnames=1›</bltx:options>¦<bltx:annotation field="author"‹¦ item="1"¦ item="1" part="given"›‹¦ name="n"›‹¦ literal="1"›>x</bltx:annotation>¦<bltx:doi>a b</bltx:doi>
  files:
    refs.bltxml: |
      <bltx:entries xmlns:bltx="http://biblatex-biber.sourceforge.net/biblatexml">
      50× <bltx:entry id="k«#»" entrytype="book"><bltx:names type="author"‹¦ morenames="1"¦ useprefix="true"›>‹name›‹¦‹name››</bltx:names>‹field›</bltx:entry>
      </bltx:entries>
draw-validation:
  releases: 2.15,2.21-
  digest: true
  config: { validate_datamodel: 1 }
  sorting: <sort><sortitem>entrykey</sortitem></sort>
  into:
    datamodel: |
      <constraints><entrytype>book</entrytype><constraint type="data" datatype="integer" rangemin="2"><field>volume</field></constraint>
        <constraint type="data" datatype="datepart" rangemax="6"><field>month</field></constraint></constraints>
  pools:
    field: isbn = {‹0-306-40615-2¦0306406153¦9780306406157¦9770306406158¦9786400000000¦9789999999991¦6400000000¦123¦97803064061571¦9791090636071¦9790000000001›}¦issn = {‹0378-5955¦2434-561x¦0378-595¦03785-9551¦10378-5955›}¦ismn = {‹M230671187¦m-2306-7118-7¦1M230671187¦M2306711877¦M23067118›}¦volume = {‹1¦2¦-3¦x¦2x¦x2¦٣¦1-›}¦month = {‹6¦7¦x›}¦origdate = {‹2001-21/2002-24¦2001-02-03T04:05:06+07:30¦2001-02-03T04:05:06Z¦2001/›}¦gender = {‹sf¦x›}¦origtimezone = {‹Z¦+01¦+0130¦xZ¦Zx¦+1›}¦pages = {1--2}¦keywords = {a}¦location = {A and B}
  bib: |
    70× @book{k«#», author = {Ek}, title = {T}, year = 2001, ‹field›}
draw-isbn:
  releases: 2.21-
  keep: '\{isbn\}.*'
  config: { isbn10: 1, isbn_normalise: 1 }
  bib: |
    @misc{k«#», isbn = {«9780000000002¦9780199999996¦9780200000000¦9789992158104¦9783161484100¦097522980x¦9780975229804»}}
draw-lists:
  releases: 2.17,2.21-
  digest: true
  sorting: <sort><sortitem>entrykey</sortitem></sort>
  pools:
    item: A¦{A}¦{Ab}¦{A b}¦{A} {B}¦{A}{B}¦{{Ab}}¦{Ab}c¦c{Ab}¦{A and B}¦{}¦others¦OTHERS¦and¦{Ab\}\{}¦é,¦{a,}¦{é,}¦a,
    note: =a¦1=b¦ 2:family = c¦="d"¦= "e" ¦0=f¦1:given="g"x¦10=h¦=x"i"
    option: skipbib¦skiplab=false¦useprefix = TRUE¦dataonly¦dataonly=false¦maxnames=2¦minnames=1¦url=0¦indexing=bib¦giveninits=maybe¦uniquename=init¦terseinits¦sortingnamekeytemplatename=global¦nametemplates=global
  bib: |
    70× @misc{k«#», location = {‹item›‹¦ and ‹item›¦ AND ‹item› and ‹item››}, location+an‹¦:n› = {‹note›‹¦;‹note›¦  ;  ‹note››}, note = {‹item›}, options = {‹option›, ‹option›}}
