-- The body's environments in Typst. The functions that they call are in typst.typ.

local function typst(code) return pandoc.Blocks({ pandoc.RawBlock("typst", code) }) end

local plain_lines = "#set par(first-line-indent: 0pt, justify: false)\n"
local around = {
  answer = { "#place.flush()\n#block(above: 14pt, breakable: false)[#par[]", "]" },
  sketch = { "#align(center)[#block(above: 8pt, below: 8pt)[", "]]" },
  center = { "#align(center)[" .. plain_lines, "]" },
  flushright = { "#align(right)[" .. plain_lines, "]" },
  floating = { "#place(auto, float: true, clearance: 12pt, block(width: 100%, align(center)[", "]))" },
  ragged = { "#block(above: 0.6em, width: 100%)[#set par(justify: false)\n#par[", "]]" },
  compact = { "#[#set text(size: 10pt)\n#set table(inset: (x: 6pt, y: 2.8pt))\n", "]" },
  pagebreak = { "#pagebreak(weak: true)", "" },
  stretch = { "#v(1fr)", "" },
  cover = { "#cover[", "]" },
  headline = { "#headline[", "]" },
  signatures = { "#signatures[", "]" },
  contents = { "#contents[", "]" },
}

local function sentence(div)
  local sticky = tostring(div.classes:includes("leads"))
  local par = div.classes:includes("continues") and "#par(first-line-indent: 0pt)[" or "#par["
  local words = pandoc.Blocks({ pandoc.Plain(div.content[1].content) })
  return typst("#block(sticky: " .. sticky .. ", above: 0.6em)[" .. par) .. words .. typst("]]")
end

function Div(div)
  local class = div.classes[1]
  if class == "leads" or class == "continues" then return sentence(div) end
  if class == "ragged" then div.content = { pandoc.Plain(div.content[1].content) } end
  if not around[class] then return div.content end
  return typst(around[class][1]) .. div.content .. typst(around[class][2])
end
