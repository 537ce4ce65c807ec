#let report = json(bytes(sys.inputs.report))
#let air = float(sys.inputs.air)  // of the space between rows and round headings
#let (ink, sea, grey, rule) = ("#1d2b36", "#14679a", "#5b6a76", "#e3e8ec").map(rgb)
#let (text-width, text-height) = (17.5cm, 25.9cm)
#let tones = (pass: rgb("#2f7d4f"), fail: rgb("#c2492d"))

#set document(title: report.title)
#set text(font: "DejaVu Sans", size: 8.5pt, fill: ink, lang: report.language.slice(0, 2))
#set page(paper: "a4", margin: (x: 1.75cm, y: 1.9cm), footer: context text(7pt, grey, grid(
  columns: (1fr, auto), gutter: 1cm, [Carena · #report.title], counter(page).display("1 / 1", both: true),
)))
#show heading: it => block(above: air * 2em, below: 1em, width: 100%, stroke: (bottom: 1pt + sea), inset: (bottom: 5pt),
  sticky: true, text(13pt, sea, it.body))

#let caption(title) = if title != "" { block(above: air * 1.6em, below: 0.7em, sticky: true, strong(title)) }
// A long run of characters, such as a path or a hash, may break after a dot, or else anywhere.
#let long-run = regex("[^\s]{26,}")
#let broken(run) = if run.len() > 25 { run.clusters().join(sym.zws) } else { run }
#let breakable(words) = words.replace(long-run, it => it.text.split(".").map(broken).join("." + sym.zws))
#let toned(cell) = if cell.tone == "" { breakable(cell.text) } else {
  text(fill: tones.at(cell.tone, default: ink), weight: if cell.tone == "total" { "bold" } else { "regular" }, breakable(cell.text))
}
#let svg(source, ..more) = image(bytes(source), format: "svg", ..more)

#let facts(rows) = {
  let half = calc.ceil(rows.len() / 2)
  let side(rows) = table(
    columns: (1fr, auto), align: (left, right), stroke: (x, y) => (bottom: 0.5pt + rule), inset: (x: 2pt, y: air * 3.5pt),
    ..rows.map(((label, value, unit)) => {
      let figure = [#strong(breakable(value.text)) #text(grey, unit.text)]
      if value.text.len() < 16 { return (label.text, figure) }
      table.cell(colspan: 2, grid(columns: (auto, 1fr), gutter: 1em, align: (left, right), label.text, figure))
    }).flatten(),
  )
  block(breakable: false, text(8pt, grid(columns: (1fr, 1fr), gutter: 0.9cm, side(rows.slice(0, half)), side(rows.slice(half)))))
}

// Every column gets its longest word. What is left goes to the usual texts, the longest, the headers, and then to all.
#let widths(it, insets) = {
  let width(body) = measure(body).width.pt()
  let has-totals = it.rows.last().first().tone == "total"
  let columns = it.header.enumerate().map(((i, title)) => {
    let weighed(words) = width(if has-totals { strong(words) } else { words })
    let least = calc.max(..title.split(" ").map(each => width(strong(each))), ..it.words.at(i).map(weighed))
    let usual = calc.max(least, weighed(it.usual.at(i)))
    let all = calc.max(usual, ..it.longest.at(i).map(weighed))
    (least, usual, all, calc.max(all, width(strong(title)))).map(each => each + insets.at(i).pt() + 5)
  })
  let given = columns.map(each => each.at(0))
  for stage in (1, 2, 3) {
    let wanted = columns.zip(given).map(((each, has)) => each.at(stage) - has)
    let share = calc.clamp((text-width.pt() - given.sum()) / (wanted.sum() + 1e-6), 0, 1)
    given = given.zip(wanted).map(((has, more)) => has + share * more)
  }
  let spare = calc.max(text-width.pt() - given.sum(), 0) / given.len()
  given.map(each => (each + spare) * 1fr)
}

#let listing(it) = {
  set text(if it.header.len() > 7 { 6.4pt } else { 7pt })
  let insets = it.numeric.enumerate().map(((x, numeric)) => if x > 0 and it.numeric.at(x - 1) and not numeric { 8pt } else { 3pt })
  context block(breakable: it.rows.len() > 22, table(
    columns: widths(it, insets), inset: (x, y) => (y: air * 2.8pt, right: 3pt, left: insets.at(x)),
    stroke: (x, y) => (bottom: 0.5pt + rule),
    fill: (x, y) => if y == 0 { rgb("#e8eef2") },
    align: (x, y) => (if it.numeric.at(x) { right } else { left }) + (if y == 0 { bottom } else { top }),
    table.header(..it.header.map(strong)), ..it.rows.flatten().map(toned),
  ))
}

#let cover = {
  grid(columns: (1fr, auto), gutter: 0.5cm, {
    text(10pt, grey)[Carena · #report.subtitle]
    block(above: 0.9em, text(22pt, strong(breakable(report.title))))
  }, if report.logo != "" { svg(report.logo, width: 4cm) })
  if report.portrait != "" { align(center, svg(report.portrait, width: 100%, height: 6cm, fit: "contain", alt: report.title)) }
  if report.block != () {
    table(columns: (auto,) * report.block.len(), stroke: 0.5pt + grey, inset: 5pt,
      ..report.block.map(((name, value)) => [#text(6.5pt, grey, name) \ #breakable(value)]))
  }
  block(fill: tones.at(report.tone), inset: (x: 9pt, y: 6pt), radius: 3pt, text(white, 10pt, strong(report.verdict)))
}

#let piece(it, leads) = if it.kind == "paragraph" and it.tone == "warning" {
  block(width: 100%, fill: rgb("#fdf6e5"), stroke: (left: 2pt + rgb("#c9921b")), inset: 5pt, spacing: 5pt, breakable: false, text(7.5pt, it.text))
} else if it.kind == "paragraph" and it.tone == "signature" {
  block(above: 1.6cm, width: 9cm, stroke: (top: 0.5pt + ink), inset: (top: 4pt), text(7.5pt, grey, it.text))
} else if it.kind == "paragraph" {
  block(sticky: leads, par(if it.tone == "note" { text(7.5pt, grey, it.text) } else { it.text }))
} else {
  caption(it.title)
  if it.kind != "table" { svg(it.svg, width: 100%, alt: it.title) } else if it.header == () { facts(it.rows) } else { listing(it) }
}

// A chapter's heading goes with its first piece, and a paragraph under a heading with the piece after it.
#let pieces(chapter) = chapter.blocks.enumerate().map(((index, it)) => {
  if index == 0 { heading(chapter.title) }
  piece(it, index == 0 and chapter.blocks.len() > 1)
})

// Pieces between two page breaks. What is meant for one page and just overruns it is shrunk to it.
#let flow(pieces, one-page) = context {
  let boxed(body) = block(width: text-width, body)
  let whole = if one-page { measure(boxed(pieces.join())).height } else { 0pt }
  if whole > text-height and whole < 1.25 * text-height {
    return align(center, scale(99% * (text-height / whole), reflow: true, align(left, boxed(pieces.join()))))
  }
  pieces.join()
}

#let (waiting, one-page) = ((cover,), false)
#for (number, chapter) in report.chapters.enumerate() {
  let is-sheets = chapter.blocks != () and chapter.blocks.all(it => it.kind == "sheet")
  if (is-sheets or chapter.own_page) and waiting != () {
    flow(waiting, one-page)
    pagebreak(weak: true)
    (waiting, one-page) = ((), false)
  }
  if is-sheets {
    for (index, it) in chapter.blocks.enumerate() {
      page(paper: "a3", flipped: true, margin: 0pt, footer: none, {
        if index == 0 { place(hide(heading(chapter.title))) }
        place(svg(it.svg, width: 100%, alt: it.title))
      })
    }
    continue
  }
  one-page = chapter.own_page
  waiting += pieces(chapter)
  if number == 0 { waiting.push(block(breakable: false, { caption(report.contents); outline(title: none) })) }
}
#if waiting != () { flow(waiting, one-page) }
