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
// Underscores in a row are a line to fill in by hand.
#show regex("_{3,}"): it => box(width: it.text.len() * 2.5mm, stroke: (bottom: 0.4pt), outset: (bottom: 2pt), hide[x])

// A key is set small, across the page.
#counter(page).update(int(sys.inputs.first-page))
#show: body => if sys.inputs.layout != "key" { body } else {
  set page(flipped: true, margin: (x: 12mm, top: 12mm, bottom: 16mm))
  set text(size: 8.5pt)
  set par(first-line-indent: 0pt, justify: false)
  set table(inset: (x: 3pt, y: 3pt))
  body
}

// A handout is set smaller, to fit one page.
#show: body => if sys.inputs.layout != "handout" { body } else {
  set page(margin: (top: 12mm, bottom: 15mm))
  set text(size: 10pt)
  show heading.where(level: 1): set text(size: 12pt)
  show figure.caption: set text(size: 9pt)
  body
}

// A coursework: its title page, its contents and its ruled frame.
#let frame = place(top + left, dx: 20mm, dy: 5mm, rect(width: 185mm, height: 287mm, stroke: 0.8pt))
#set page(background: if sys.inputs.framed == "True" { frame })
#let cover(body) = page(footer: none, {
  set text(size: 14pt, hyphenate: false)
  set par(spacing: 1.2em)
  body
})
#let headline(body) = align(center, block(below: 1.5em, {
  set par(first-line-indent: 0pt, justify: false)
  text(size: 17pt, weight: "bold", body)
}))
#let signatures(body) = block(above: 2em, inset: (left: 50%), {
  set par(first-line-indent: 0pt, justify: false)
  body
})
#let contents(title) = {
  set par(first-line-indent: 0pt, justify: false)
  show outline.entry: set block(above: 1em)
  outline(title: title, depth: 1)
}
