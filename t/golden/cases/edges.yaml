# Inputs at the edge of one rule each.
inheritance-skip:
  cite: a b
  options: { singletitle: 1, uniquetitle: 1 }
  without: [inheritance]
  xml: |
    <inheritance><defaults inherit_all="true" override_target="false" ignore="singletitle,uniquetitle"/>
    <inherit><type_pair source="*" target="misc"/><field source="usera" target="userb" skip="true"/>
      <field source="author" target="author"/><field source="title" target="title"/></inherit></inheritance>
  bib: |
    @book{p, author = {Ek}, title = {P}, usera = {A}} @misc{a, crossref = {p}} @book{b, author = {Ek}, title = {P}}
xdata-names-in-place:
  releases: 2.14-
  options: { maxcitenames: 3, mincitenames: 2, maxbibnames: 3, minbibnames: 2, labelalpha: 1 }
  bib: |
    @xdata{x, author = {Xa and Xb and Xc}, location = {La and Lb}}
    @book{k«#», author = {«xdata=x-author and A and B¦A and xdata=x-author and B¦A and B and xdata=x-author¦xdata=x-author and A¦xdata=x-author-2 and A¦A and B and C and xdata=x-author-3»}}
xdata-names-in-xml:
  releases: 2.14-
  files:
    refs.bltxml: |
      <bltx:entries xmlns:bltx="http://biblatex-biber.sourceforge.net/biblatexml">
      <bltx:entry id="a" entrytype="book"><bltx:names type="author">
        <bltx:name><bltx:namepart type="family">Own</bltx:namepart></bltx:name><bltx:name xdata="x-editor-1"/></bltx:names></bltx:entry>
      <bltx:entry id="x" entrytype="xdata">
        <bltx:names type="editor"><bltx:name><bltx:namepart type="family">Ed</bltx:namepart></bltx:name></bltx:names></bltx:entry>
      </bltx:entries>
initials-after-macros:
  bib: |
    @book{k«#», author = {Ek, «{\relax Ch}ris¦{\relax {Ch}r}is¦{{\relax Th}o}mas¦\textsc{Al}bert¦\emph{Bo} \TeX{}nik»}}
isbn-faults:
  config: { validate_datamodel: 1 }
  keep: '\\warn.*'
  bib: |
    @book{k«#», author = {Ek}, title = {T}, year = 2001, isbn = {«9786100000000¦9786009999996¦9789999999991¦9789929999992¦9791099999990¦9780306406158»}}
valid-seasons:
  config: { validate_datamodel: 1 }
  bib: |
    @book{k«#», author = {Ek}, title = {T}, date = {2001-«21¦24»}}
padded-zero:
  sorting: <sort><sortitem pad_width="3" pad_char="x" pad_side="left">usera</sortitem></sort><sort><sortitem>entrykey</sortitem></sort>
  bib: |
    @misc{k«#», usera = {«1¦0¦00¦a¦xx»}}
first-ideographs:
  releases: 2.21-
  keep: '\\entry'
  bib: |
    @misc{k«#», title = {«<U+0378>¦<U+30000>¦<U+2CEB0>¦<U+2B820>¦<U+2B740>¦<U+2A700>¦<U+20000>¦<U+3400>¦<U+4E00>¦<U+17000>¦<U+18800>¦<U+18B00>¦<U+1B170>»}}
