# References after MUSS, the Minimal Unified Style Sheet for Computational Linguistics by Timm Lichte.
# An independent implementation. An entry is AUTHOR. YEAR. TITLE (TYPEOF). PARTOF. ACCESS. [NOTE],
# and whatever it lacks is left out.

options.citation_order = 'nyt'
options.citation_label = 'authoryear'
options.sort_all_names = True
options.use_prefix = True
options.max_label_names = 3
options.authorlist_format = 'first_author_last_name_first'
options.editorlist_format = 'first_author_last_name_first'
options.two_names_separator = ' \& '
options.final_name_separator = ' \& '
options.editor_suffix = ' (ed.)'
options.editors_suffix = ' (eds.)'
options.date_format = 'MM/DD/YYYY'

part.head = [<authorlist>. |<editorlist>. |''][<year>|n.d.][<extradate>].
part.fulltitle = [<title>: <subtitle>|<title>|<booktitle>|'']
part.inseries = (<series>[ <number>])
part.typeof = [ <number>][ at <institution>]
part.injournal = In \emph{<journal>}[ <volume>(<number>)| <volume>| (<number>)|''][, <pages>]
part.incollection = In [<editorlist>, ]\emph{<booktitle>}[ <inseries>][, <pages>]
part.inproceedings = In \emph{<booktitle>}[, <pages>]
part.link = \url{<url>}[ (accessed on <urldate>)]
part.tail = [doi:\nolinkurl{<doi>}.|<link>.|''][ {\makeopenbracket}<note>{\makeclosebracket}]

article = <head> [<fulltitle>. ][<injournal>. ][<tail>]
book = <head> [\emph{<fulltitle>}][ <inseries>]. [<edition_ordinal> edn. ][<publisher>. ][<tail>]
incollection = <head> [<fulltitle>. ][<incollection>. ][<publisher>. ][<tail>]
manual = <head> [\emph{<fulltitle>}. ][<tail>]
thesis = <head> [\emph{<fulltitle>} ]([<type>|PhD thesis][<typeof>]). [<tail>]
report = <head> [\emph{<fulltitle>} ]([<type>|Technical report][<typeof>]). [<tail>]
default = <head> [<fulltitle>. ][<inproceedings>. ][<tail>]

collection = book
mvbook = book
mvcollection = book
mvproceedings = book
proceedings = book
inbook = incollection
inreference = incollection
