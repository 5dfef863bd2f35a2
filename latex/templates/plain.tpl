# A numbered list in alphabetical order, after BibTeX's plain style.
# Entries in German or French follow the customs of their language.

options.citation_order = 'plain'
options.sort_all_names = True
options.editor_suffix = ', editor'
options.editors_suffix = ', editors'

part.names = [<authorlist>|<editorlist>|<organization>|'']
part.head = <names>. \newblock
part.fulltitle = <title>[: <subtitle>]
part.worktitle = \emph{<fulltitle>}
part.when = [<monthname> ]<year>
part.in = In [<editorlist>, ]\emph{<booktitle>}
part.inseries = [volume~<volume> of \emph{<series>}|volume~<volume>|<series>~<number>|<series>|'']
part.editiontext = <edition_ordinal> edition
part.chaptertext = chapter~<chapter>
part.imprint = [<publisher>, ][<address>, ][<editiontext>, ]<when>
part.seen = accessed <urldate>
part.link = \url{<url>}[ (<seen>)]
part.tail = [\newblock doi:\nolinkurl{<doi>}.|\newblock <link>.|''][ \newblock <note>.]

article = [<head> ]<fulltitle>. \newblock \emph{<journal>}[, <volume>(<number>)|, <volume>|, (<number>)|''][, <pages_labelled>|, <eid>|''], <when>. [<tail>]
book = [<head> ]<worktitle>[, <inseries>]. \newblock <imprint>. [<tail>]
incollection = [<head> ]<fulltitle>. \newblock <in>[, <inseries>][, <chaptertext>][, <pages_labelled>]. <imprint>. [<tail>]
inbook = [<head> ][<fulltitle>. \newblock <in>|<worktitle>][, <inseries>][, <chaptertext>][, <pages_labelled>]. ...
    <imprint>. [<tail>]
thesis = [<head> ]<worktitle>. \newblock [<type>, ]<school>, [<address>, ]<when>. [<tail>]
report = [<head> ]<fulltitle>. \newblock [<type>~<number>, |<type>, |<number>, |'']<institution>, [<address>, ]<when>. ...
    [<tail>]
manual = [<head> ]<worktitle>. [\newblock <imprint>. ][<tail>]
default = [<head> ][<fulltitle>. ][\newblock <howpublished>, <when>.|\newblock <howpublished>.|\newblock <when>.|''] ...
    [<tail>]

collection = book
mvbook = book
mvcollection = book
mvproceedings = book
mvreference = book
proceedings = book
reference = book
bookinbook = inbook
inproceedings = incollection
inreference = incollection

# German

options.two_names_separator.german = ' und '
options.final_name_separator.german = ' und '
options.etal.german = ' u.\,a.'
options.editor_suffix.german = ' (Hg.)'
options.editors_suffix.german = ' (Hg.)'
options.page_label.german = 'S.'
options.pages_label.german = 'S.'
options.ordinal_suffix.german = '.'
options.date_format.german = 'DD.MM.YYYY'
options.month_names.german = 'Januar, Februar, M\"arz, April, Mai, Juni, Juli, August, September, Oktober, ...
    November, Dezember'
options.phdthesis_name.german = 'Dissertation'
options.mathesis_name.german = 'Masterarbeit'
options.techreport_name.german = 'Technischer Bericht'
options.resreport_name.german = 'Forschungsbericht'

part.head.german = <names>: \newblock
part.in.german = In [<editorlist>: ]\emph{<booktitle>}
part.inseries.german = [\emph{<series>}, Band~<volume>|Band~<volume>|<series>~<number>|<series>|'']
part.editiontext.german = <edition_ordinal>~Auflage
part.chaptertext.german = Kapitel~<chapter>
part.seen.german = abgerufen am <urldate>

# French

options.two_names_separator.french = ' et '
options.final_name_separator.french = ' et '
options.editor_suffix.french = ' (dir.)'
options.editors_suffix.french = ' (dir.)'
options.page_dash.french = '-'
options.pages_label.french = 'p.'
options.following_pages.french = '~sqq.'
options.ordinal_suffix.french = '\textsuperscript{e}'
options.first_ordinal_suffix.french = '\textsuperscript{re}'
options.date_format.french = 'DD/MM/YYYY'
options.month_names.french = 'janvier, f\'evrier, mars, avril, mai, juin, juillet, ao\^ut, septembre, octobre, ...
    novembre, d\'ecembre'
options.phdthesis_name.french = 'Th\`ese de doctorat'
options.mathesis_name.french = 'M\'emoire de master'
options.techreport_name.french = 'Rapport technique'
options.resreport_name.french = 'Rapport de recherche'

part.head.french = <names>~: \newblock
part.fulltitle.french = <title>[~: <subtitle>]
part.in.french = Dans [<editorlist>, ]\emph{<booktitle>}
part.inseries.french = [volume~<volume> de \emph{<series>}|volume~<volume>|<series>~<number>|<series>|'']
part.editiontext.french = <edition_ordinal>~\'edition
part.chaptertext.french = chapitre~<chapter>
part.seen.french = consult\'e le <urldate>
