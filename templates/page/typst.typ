#set document(title: sys.inputs.title, date: none)
#set page(paper: "a4", margin: (left: 25mm, right: 15mm, y: 20mm), numbering: "1")
#set text(font: "New Computer Modern", size: 12pt, lang: sys.inputs.language)
#set par(justify: true, first-line-indent: (amount: 10mm, all: true), leading: 0.6em, spacing: 0.6em)
#set smartquote(enabled: false)
#set list(marker: [–], indent: 10mm, spacing: 0.6em)
#set figure(numbering: none, gap: 5pt)
#set table(stroke: 0.4pt, inset: (x: 6pt, y: 5pt))
#show figure: set block(above: 10pt, below: 12pt)
#show figure.caption: set text(size: 11pt)
#show figure.where(kind: table): set block(breakable: true)
#show heading: set text(size: 12pt, hyphenate: false)
#show heading: set block(above: 15pt, below: 9pt)
#show heading: set par(justify: false)
#show heading.where(level: 1): set text(size: 14.4pt)
#show heading.where(level: 1): set align(center)
#show heading.where(level: 2): set align(center)
#show heading.where(level: 3): it => block(inset: (left: 10mm), sticky: true, it.body)
#show math.equation.where(block: true): set block(above: 9pt, below: 9pt)
#show math.equation.where(block: true): it => { show math.frac: math.display; it }
#show math.equation.where(block: false): box

// A key is set small, across the page.
#counter(page).update(int(sys.inputs.first-page))
#show: body => if sys.inputs.layout != "key" { body } else {
  set page(flipped: true, margin: (x: 12mm, top: 12mm, bottom: 16mm))
  set text(size: 8.5pt)
  set par(first-line-indent: 0pt, justify: false)
  set table(inset: (x: 3pt, y: 3pt))
  body
}
