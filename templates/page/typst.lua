-- The body's environments in Typst. The functions that they call are in typst.typ.

local function typst(code) return pandoc.Blocks({ pandoc.RawBlock("typst", code) }) end

local plain_lines = "#set par(first-line-indent: 0pt, justify: false)\n"
-- An answer of more bytes than this may not fit a page, and has to break.
local LONG_ANSWER = 5000
local around = {
  answer = { "#block(above: 14pt, breakable: BREAKS)[#par[]", "]" },
  sketch = { "#align(center)[#block(above: 8pt, below: 8pt)[", "]]" },
  center = { "#align(center)[" .. plain_lines, "]" },
  flushright = { "#align(right)[" .. plain_lines, "]" },
  ragged = { "#block(above: 0.6em, width: 100%)[#set par(justify: false)\n#par[", "]]" },
  compact = { "#[#set text(size: 0.9em)\n#set table(inset: (x: 6pt, y: 2.6pt))\n", "]" },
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

local function environment(div)
  local class = div.classes[1]
  if class == "leads" or class == "continues" then return sentence(div) end
  if class == "ragged" then div.content = { pandoc.Plain(div.content[1].content) } end
  if not around[class] then return div.content end
  local breaks = tostring(#pandoc.utils.stringify(div) > LONG_ANSWER)
  return typst((around[class][1]:gsub("BREAKS", breaks))) .. div.content .. typst(around[class][2])
end

-- The answer never opens a page: the block before it goes along.
local function tied_to_the_answer(document)
  local blocks = pandoc.Blocks({})
  for _, block in ipairs(document.blocks) do
    if block.t == "Div" and block.classes[1] == "answer" and #blocks > 0 then
      local before = blocks:remove()
      local opening = before.t == "Para" and "#par[]" or ""
      blocks:extend(typst("#block(sticky: true, width: 100%, above: 9pt)[" .. opening) .. { before } .. typst("]"))
    end
    blocks:insert(block)
  end
  document.blocks = blocks
  return document
end

local function unbroken(span)
  if span.classes[1] ~= "unbroken" then return nil end
  return { pandoc.RawInline("typst", "#box["), pandoc.Str(pandoc.utils.stringify(span)), pandoc.RawInline("typst", "];") }
end

return { { Pandoc = tied_to_the_answer }, { Div = environment, Span = unbroken } }
