export const HELP = `Usage: xpath-document [OPTION…] EXPRESSION [FILE-OR-URL…]

Evaluates an XPath 1.0 expression on each XML or HTML document, and prints one
result a line: an element's markup, or the value of anything else. With no
document, or for "-", it reads standard input. A result keeps its own newlines,
so use --json or --null where that matters. Input in gzip is unpacked. Markup
is coloured on a terminal, unless NO_COLOR is set.

Reading
      --mode MODE         xml, html5 (the tree of a browser), recover (mend
                          broken XML), or Virtuoso's 0, 1 or 2. The default is
                          xml, but html5 for input that is named .html or .htm,
                          or served as text/html, and is not well-formed XML
      --html              mode 2: any HTML, with only the elements it has
      --strict-html       mode 1: the same, refusing broken markup
      --encoding NAME     for input that declares none; in modes 1 and 2, for
                          all without a byte-order mark. !NAME always wins
      --base URI          resolve references as if the input came from URI
      --validate          refuse a document that its DTD does not allow
      --dtd-config TEXT   validator options, such as "Fsa=ERROR"
      --allow PREFIX      let documents load from this URL or folder (repeatable)
      --max-bytes N       the size limit of a document (256 MiB)
      --max-depth N       the nesting limit of a document (20000)
      --timeout-ms N      the time limit of one HTTP request (60000)

Evaluating
      --each PATH         read XML of any size, and evaluate on each element
                          that PATH finds, such as /dblp/* or //page; then
                          --max-bytes limits one record. Progress shows on a
                          terminal
  -n, --ns PREFIX=URI     declare a namespace prefix (repeatable)
      --var NAME=VALUE    set $NAME to a string (repeatable)
      --names RULE        what a name without a prefix matches: names "written"
                          without one (default), in no namespace ("strict"), or
                          in "any" namespace

Printing
      --indent [N]        indent markup afresh, by N spaces a level (2)
      --json              print all results as one JSON array
  -H, --with-filename     print each result with the name of its document
  -0, --null              end each result with NUL instead of a newline
  -q, --quiet             print nothing, and stop at the first result
      --no-warnings       do not report skipped DTDs and the like
  -h, --help              print this help
  -V, --version           print the version

The exit status is 0 if there was a result other than false, 1 if there was
none, and 2 after an error. Put -- before an expression that starts with "-".

Examples
  xpath-document '//item/title/text()' feed.xml
  xpath-document '//a/@href' https://example.com/
  xpath-document --each //page 'string(title)' wiki.xml.gz
  xpath-document --var id=7 --json '//book[@id = $id]' < books.xml
`;
