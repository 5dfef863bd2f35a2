# References after MUSS, the Minimal Unified Style Sheet for Computational Linguistics by Timm Lichte.
# An independent implementation, which prints in English what muss.bbx does.

options.citation_order = 'nyt'
options.citation_label = 'authoryear'
options.biblatex_rules = True
options.sort_all_names = True
options.use_prefix = True
options.max_label_names = 3
options.authorlist_format = 'first_author_last_name_first'
options.editorlist_format = 'first_name_first'
options.two_names_separator = ' \& '
options.final_name_separator = ' \& '
options.editor_suffix = ' (ed.)'
options.editors_suffix = ' (eds.)'
options.date_format = 'MM/DD/YYYY'
options.phdthesis_name = 'doctoral dissertation'
options.mathesis_name = 'MA thesis'
options.techreport_name = 'technical report'
options.resreport_name = 'research rep.'

# A line that is continued gains a space, so long formats are split into parts.
# "if_str_equal(TEXT,{},)" and "exists()" print nothing, and decide whether their cell is printed.

# Names. A prefix that opens an entry gets a capital.

part.ifrelated = <printed_within.if_str_equal(related,{},)>
part.invertedauthors = [<used_author.0.prefix.0:0.upper()><author.format_authorlist().1:>|<used_author>]
part.authors = [<ifrelated><used_author.format_editorlist()>|<invertedauthors>]
part.invertededitors = [<editor.0.prefix.0:0.upper()><editor.format_authorlist().1:>|<editor.format_authorlist()>]
part.leadeditors = [<ifrelated><editor.format_editorlist()>|<invertededitors>]
part.ed = <editor.len().if_str_equal(1,ed.,eds.)>
part.knownrole = [<editortype.if_str_equal(compiler,comp.,)>|<editortype.if_str_equal(director,dir.,)>]
part.ownrole = [<knownrole>|<editortype.if_str_equal(editor,{},)><ed>|<editortype>|<ed>]
part.translates = [<other_translator.exists()>no|<translator.exists()>yes]
part.iftranslates = <translates.if_str_equal({}yes,{},)>
part.editorrole = <ownrole>[<iftranslates> and trans.]

# A list of more than three items is cut to its first.

part.publishers = [<publisher_items.3.exists()><publisher_items.0> et~al.|<publisher_items>|<publisher>]
part.institutions = [<institution_items.3.exists()><institution_items.0> et~al.|<institution_items>|<institution>]
part.organizations = [<organization_items.3.exists()><organization_items.0> et~al.|<organization_items>|<organization>]
part.locations = [<location_items.3.exists()><location_items.0> et~al.|<location_items>|<location>]

# The year. After words, its letter is in parentheses: "n.d.(a)".

part.labelyear = [<year>|<eventyear>|<origyear>|<urlyear>]
part.lastdigit = <labelyear.-1:>
part.inwords = [<lastdigit.if_less_than(lastdigit,10,+,-).1:.if_str_equal(+,no,yes)>|yes]
part.ifwords = <inwords.if_str_equal(yes,{},)>
part.letter = [<ifwords>(<extradate>)|<extradate>|'']
part.years = [<cited_year>|<labelyear>[--<endyear>]|N.d.][<letter>]

# Fields that all types print alike

part.seen = [<urlday.exists()><urldate>|[<urlmonth.zfill(2)>/]<urlyear>]
part.link = \url{<url>}[ (accessed on <seen>)]
part.doilink = \nolinkurl{doi:<doi>}
part.bracketed = {\makeopenbracket}<note>{\makeclosebracket}
part.edn = [<edition.-1:.if_str_equal(.,{},)><edition>|<edition_ordinal.if_greater_than(edition,0, edn.,)>]
part.emtitle = \emph{<title>}

# The type at the start of a sentence

part.thesiskind = <type.if_str_equal(doctoral dissertation,Doctoral dissertation,)>
part.techkind = <type.if_str_equal(technical report,Technical report,)>
part.kind = [<thesiskind>|<techkind>|<type.if_str_equal(research rep.,Research rep.,)>|<type>]

# The types of MUSS: AUTHOR. YEAR. TITLE (TYPEOF). PARTOF. ACCESS. [NOTE]
# Without an author, the label or else the title opens the entry.

part.lead = [[<authors>|<label>|<shorttitle>]. <years>[. <title>]|[<title>. ]<years>]
part.emlead = [[<authors>|<label>|\emph{<shorttitle>}]. <years>[. <emtitle>]|[<emtitle>. ]<years>]
part.inseries = (<series>[ <number>])
part.tail = [[<doilink>|<link>].[ <bracketed>]|<bracketed>]
part.stop = .[ <tail>]
part.instop = .[ In <tail>]

part.journalname = [\emph{<journal>[. <journalsubtitle>]}|\emph{<journalsubtitle>}]
part.volumenumber = [<volume>[(<number>)]|(<number>)]
part.source = [<journalname>[ <volumenumber>]|<volumenumber>]
part.injournal = In [<source>[, <eid>][, <pages>]|<eid>[, <pages>]|<pages>]
part.comma = [<booktitle.-1:.if_str_equal(.,{},)>|<booktitle.-2:.if_str_equal(.),{},)>|,]
part.inproceedings = In [\emph{<booktitle>}[<comma> <pages>]|<pages>]
part.inedition = [<edn>[, <pages>]|<pages>]
part.involume = [\emph{<booktitle>}[<comma> <inedition>]|<inedition>]
part.inedited = [<editor> (<editorrole>)[, <involume>]|<involume>]
part.incollection = In [<inedited>[. <publishers>]|<publishers>]
part.sentence = <title.-1:.replace(?,.).replace(!,.).if_str_equal(.,{},)>
part.worktype = [<sentence><kind>|<type>]
part.reportkind = [<worktype>[ <number>]|<number>]

article = <lead>[. <injournal><stop>|<instop>]
book = <emlead>[ <inseries>][. <edn>][. <publishers>]<stop>
collection = [<leadeditors> (<editorrole>). ]<years>[. <emtitle>][ <inseries>][. <edn>][. <publishers>]<stop>
incollection = <lead>[ <inseries>][. <incollection><stop>|<instop>]
inproceedings = <lead>[. <inproceedings><stop>|<instop>]
report = <emlead>[ (<reportkind>[ at <institutions>])| (at <institutions>)|'']<stop>
thesis = <emlead>[ (<worktype>[ at <institutions>])| (at <institutions>)|'']<stop>
manual = <emlead><stop>
suppcollection = <lead><stop>

inreference = manual
mvbook = manual
mvcollection = manual
mvreference = manual
online = manual
reference = manual
review = manual
suppperiodical = suppcollection

# All other types have the layout of biblatex's authoryear style: AUTHOR (DATE). TITLE. DETAILS.

part.innerletter = [<ifwords>{\makeopenbracket}<extradate>{\makeclosebracket}|<extradate>|'']
part.when = ([<long_date>|<cited_year>|<labelyear>|n.d.][<innerletter>])
part.firstwhen = ([<long_date>|<cited_year>|<labelyear>|N.d.][<innerletter>])
part.titlewhen = [<sentence><firstwhen>|<when>]
part.subtitled = [<title>[. <subtitle>]|<subtitle>]
part.long = [<subtitled>[. <titleaddon>]|<titleaddon>]
part.emlong = [\emph{<subtitled>}[. <titleaddon>]|<titleaddon>]
part.byauthor = <authors>[, <authortype.if_str_equal(compiler,comp.,)>|, <authortype>|'']
part.byeditor = <used_editor.exists()><leadeditors>, <editorrole>
part.titlefirst = [<title> <titlewhen>|<firstwhen>][. <subtitle>][. <titleaddon>]
part.emtitlefirst = [<emtitle> <titlewhen>|<firstwhen>][. \emph{<subtitle>}][. <titleaddon>]
part.opening = [[<byauthor>|<label>|<shorttitle>] <when>[. <long>]|<titlefirst>]
part.emopening = [[<byauthor>|<label>|\emph{<shorttitle>}] <when>[. <emlong>]|<emtitlefirst>]

part.tongue = [<language_names.3.exists()><language_names.0> et~al.|<language_names>]
part.verb = [<editortype.if_str_equal(compiler,Comp.,)>|Ed.]
part.freerole = <editortype.if_str_equal(editor,,{})><editortype.if_str_equal(compiler,,{})>
part.editedby = [<freerole><editortype> <editor>|<verb>[<iftranslates> and trans.] by <editor>]
part.notesby = [. With a comment. by <commentator>][. With annots. by <annotator>]
part.partsby = [. With an intro. by <introduction>][. With a forew. by <foreword>][. With an afterw. by <afterword>]
part.helpers = [. Trans. by <other_translator>][<notesby>][<partsby>]
part.unfinished = [<pubstate.if_str_equal(inpreparation,In preparation,)>|<pubstate.if_str_equal(submitted,Submitted,)>]
part.accepted = [<pubstate.if_str_equal(forthcoming,Forthcoming,)>|<pubstate.if_str_equal(inpress,In press,)>]
part.state = [<unfinished>|<accepted>|<pubstate.if_str_equal(prepublished,Pre-published,)>|<pubstate>]
part.event = [. <eventtitle>][. <eventtitleaddon>][ (<venue>[, <long_eventdate>])| (<long_eventdate>)|'']
part.vol = Vol.~<volume>[.<part>]
part.main = \emph{<maintitle>[. <mainsubtitle>]}[. <maintitleaddon>]
part.ownvolume = [<maintitle.exists()>|. <vol>|''][. <volumes> vols.]
part.numbered = [<series>[ <number>]|<number>]
part.imprint = [<locations>[: <publishers>]|<publishers>]
part.host = [<locations>[: <organizations>]|<organizations>]
part.extent = [. Chap.~<chapter>][, <eid>][, <pages>]
part.reprint = [<relatedtype.if_str_equal(reprintof,Repr. of,)>|<relatedtype.if_str_equal(reprintas,Repr. as,)>]
part.translationof = <relatedtype.if_str_equal(translationof,Trans. of,)>
part.translation = [<translationof>|<relatedtype.if_str_equal(translationas,Trans. as,)>]
part.relation = [<relatedstring>|<reprint>|<translation>|<relatedtype.if_str_equal(reviewof,Rev. of,)>]
part.access = [. <used_doi.exists()><doilink>][. <used_url.exists()><link>|. (Accessed on <seen>)|'']
part.close = [<access>][. <addendum>][. <state>][. [<relation> ]<related_entries>][<printed_within.exists()>|.]

part.byeditoropening = <byeditor> <when>[. <emlong>]
part.unedited = [<byeditoropening>|<emopening>][. <tongue>][. By <author.format_editorlist()>]
part.authored = <used_author.exists()><emopening>[. <tongue>][. <editedby>]
part.translated = <used_translator.format_authorlist()>, trans. <when>[. <emlong>][. <tongue>][<notesby>][<partsby>]
part.edited = [<authored>[<helpers>]|<used_editor.exists()><unedited>[<helpers>]|<translated>|<unedited>[<helpers>]]
part.datasetkind = [. <kind>][. <edn>][. Version <version>][. <numbered>]

part.booktitles = [\emph{[<booktitle>[. <booksubtitle>]|<booksubtitle>]}[. <booktitleaddon>]|<booktitleaddon>]
part.hosttitles = [<main>[. <vol>: <booktitles>|. <vol>|. <booktitles>|'']|<booktitles>]
part.container = [<other_bookauthor>[. <hosttitles>]|<hosttitles>]
part.inbook = [. In <container>[. <editedby>]|. In ed. by <editor>|''][<helpers>][. <edn>][<ownvolume>][. <numbered>]
part.partofbook = [. <tongue>][<inbook>][. <bracketed>][. <imprint>][<extent>]<close>

part.volumetitles = [<main>[. <vol>: <emlong>|. <vol>|. <emlong>|'']|<emlong>]
part.meeting = [[<byeditor>|<label>|\emph{<shorttitle>}] <when>[. <volumetitles>]|<emtitlefirst>][. <tongue>][<event>]
part.publication = [. <bracketed>][. <organizations>][. <imprint>][<extent>][. <pagetotal>~pp.]
part.office = <type.6:>
part.nation = [<office.if_str_equal(de,German,)>|<office.if_str_equal(fr,French,)>|<office.if_str_equal(uk,British,)>]
part.region = [<nation>|<office.if_str_equal(eu,European,)>|<office.if_str_equal(us,U.S.,)>]
part.grant = [<type.0:5.if_str_equal(patent,pat.,)>|<type.0:5.if_str_equal(patreq,pat. req.,)>]
part.patentkind = [<region> <grant>|<type.if_str_equal(patent,Pat.,)>|<type.if_str_equal(patreq,Pat. req.,)>|<kind>]
part.patentnumber = [<patentkind>[ <number>]|<number>]
part.states = <location.replace(countryde,DE).replace(countryfr,FR).replace(countryuk,GB).replace(countryus,US)>
part.countries = <states.replace(countryeu,EU).replace(countryep,EP)>
part.journalissue = [. <series>][ <volume>[.<number>]| <number>|''][, <eid>][ (<issue>)]
part.issuetitles = \emph{<issuetitle>[. <issuesubtitle>]}

default = <edited>[. <howpublished>][. <kind>][. Version <version>][. <bracketed>][. <host>]<close>
booklet = <edited>[. <howpublished>][. <kind>][. <bracketed>][. <locations>][<extent>][. <pagetotal>~pp.]<close>
dataset = <edited>[<datasetkind>][. <bracketed>][. <organizations>][. <imprint>]<close>
unpublished = <opening>[. <tongue>][. <howpublished>][. <kind>][<event>][. <bracketed>][. <locations>]<close>
inbook = <opening><partofbook>
bookinbook = <emopening><partofbook>
proceedings = <meeting>[<helpers>][<ownvolume>][. <numbered>][<publication>]<close>
patent = <opening>[. <tongue>][. <patentnumber>][ (<countries>)][. <holder>][. <bracketed>]<close>
part.journalopening = [<used_editor.exists()><leadeditors>, <ownrole>|<label>|\emph{<shorttitle>}] <when>[. <emlong>]
periodical = [<journalopening>|<emtitlefirst>][<journalissue>][: <issuetitles>][. <tongue>][. <bracketed>]<close>

set = <set_entries>.

mvproceedings = proceedings
suppbook = inbook

# For templates that include this one

part.head = [<authors>. |<leadeditors> (<editorrole>). |'']<years>.
part.fulltitle = [<title>: <subtitle>|<title>|<booktitle>|'']
part.typeof = [ <number>][ at <institutions>]
