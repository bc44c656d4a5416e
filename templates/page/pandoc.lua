-- Fits the LaTeX body to the targets that pandoc writes.

local function typst(code) return pandoc.RawBlock("typst", code) end

local function is_display(inline) return inline.t == "Math" and inline.mathtype == "DisplayMath" end

-- 1{,}5 would come out as a list of two numbers, with a gap.
function Math(math)
  if FORMAT == "typst" then return nil end
  math.text = math.text:gsub("(%d+){,}(%d+)", "\\text{%1,%2}")
  return math
end

-- Each displayed formula is a block of its own; the sentence that leads up to it stays on its page.
function Para(para)
  local blocks, words = pandoc.Blocks({}), pandoc.Inlines({})
  local function flush(leads)
    while #words > 0 and (words[1].t == "SoftBreak" or words[1].t == "Space") do words:remove(1) end
    if #words == 0 then return end
    if leads and FORMAT == "typst" then
      blocks:extend({ typst("#block(sticky: true, above: 0.6em)[#par["), pandoc.Plain(words), typst("]]") })
    else
      blocks:insert(pandoc.Para(words))
    end
    words = pandoc.Inlines({})
  end
  for _, inline in ipairs(para.content) do
    if is_display(inline) then
      flush(true)
      blocks:insert(pandoc.Para({ inline }))
    else
      words:insert(inline)
    end
  end
  local last = words[#words]
  flush(last and last.t == "Str" and last.text:match(":$"))
  return blocks
end

local typst_blocks = {
  answer = { "#place.flush()\n#block(above: 14pt, breakable: false)[#par[]", "]" },
  sketch = { "#align(center)[#block(above: 8pt, below: 8pt)[", "]]" },
  center = { "#align(center)[#set par(first-line-indent: 0pt, justify: false)\n", "]" },
  floating = { "#place(auto, float: true, clearance: 12pt, block(width: 100%, align(center)[", "]))" },
}

function Div(div)
  local ends = FORMAT == "typst" and typst_blocks[div.classes[1]]
  if not ends then return nil end
  return pandoc.Blocks({ typst(ends[1]) }) .. div.content .. pandoc.Blocks({ typst(ends[2]) })
end

-- Pandoc finds a header of one line only; without one, the first two lines are the symbols and their units.
function Table(table)
  local rows = table.bodies[1].body
  if #table.head.rows == 0 and #rows > 2 then table.head.rows = { rows:remove(1), rows:remove(1) } end
  return table
end
