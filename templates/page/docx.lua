-- The body's environments as Word's paragraph styles, page breaks and fields.

local formulas = dofile("formulas.lua")

local styles = {
  leads = "Lead-in", continues = "Continuation", formula = "Formula", sketch = "Figure", center = "Centred",
  flushright = "Flush Right", headline = "Title", signatures = "Signatures", pagebreak = "Page Break",
  ragged = "Values",
}
-- The title page's height in twips, a little under the text's.
local COVER_HEIGHT = 14000

local function styled(style, blocks) return pandoc.Div(blocks, { ["custom-style"] = style }) end
local function block(xml) return pandoc.RawBlock("openxml", xml) end
local function inline(xml) return pandoc.RawInline("openxml", xml) end

-- LibreOffice shows an error mark for a sign that lacks an operand.
local NOTHING = "\\text{\u{200B}}"

-- It also fails on an index that hangs on a closing bracket alone, as in (-2)^{2} or [F]_{1}.
local function with_paired_brackets(tex)
  for _, pair in ipairs({ "()", "[]" }) do
    tex = tex:gsub("(%b" .. pair .. ")([_^])", function(whole, script)
      local inside = with_paired_brackets(whole:sub(2, -2))
      if inside:match("\\right$") or inside:match("\\Bigr$") then
        return pair:sub(1, 1) .. inside .. pair:sub(2) .. script
      end
      return "\\left" .. pair:sub(1, 1) .. inside .. "\\right" .. pair:sub(2) .. script
    end)
  end
  return tex
end

local function formula(math)
  local tex = with_paired_brackets(formulas.with_whole_numbers(math.text)):gsub("{}", NOTHING)
  tex = tex:gsub("\\Big[lr]([()|])", "\\text{%1}"):gsub("%^{%*}", "^{\\text{*}}"):gsub("%^{\\circ}", "\\text{°}")
  tex = tex:gsub("\\quad", "\\text{\u{2003}}"):gsub("\\sum ", "\\text{∑}")
  tex = tex:gsub("\\operatorname(%b{})", "\\,\\text%1\\,")
  if math.mathtype == "InlineMath" then
    local number = math.text:gsub("{,}", ","):match("^%-?[%d.,]+$")
    if number then return pandoc.Str((number:gsub("-", "−"))) end
    return pandoc.Math("InlineMath", tex:match("^{.*}$") and NOTHING .. tex .. NOTHING or tex)
  end
  return pandoc.Math("DisplayMath", tex)
end

-- LibreOffice may break the line between an equation and the stop after it, so the stop goes inside.
local function with_stops_inside(inlines)
  for index = #inlines, 2, -1 do
    local math, stop = inlines[index - 1], inlines[index]
    if math.t == "Math" and stop.t == "Str" and stop.text:match("^[.,;:]$") then
      math.text = math.text .. "\\text{" .. stop.text .. "}"
      inlines:remove(index)
    end
  end
  return inlines
end

-- The rows of one formula stay on one page.
local function rows_of(div)
  local rows = formulas.rows(div.content[1].content[1].text):map(function(row)
    return pandoc.Para({ pandoc.Math("DisplayMath", row) })
  end)
  local last = rows:remove()
  return { styled("Formula Row", rows), last }
end

-- Word has no stretching space, so the title page's parts stand in the rows of a table without rules.
local function cover(div)
  local parts = pandoc.List({ pandoc.Blocks({}) })
  for _, one in ipairs(div.content) do
    if one.t == "Div" and one.classes[1] == "stretch" then
      parts:insert(pandoc.Blocks({}))
    else
      parts[#parts]:insert(one)
    end
  end
  local blocks = pandoc.Blocks({
    block('<w:tbl><w:tblPr><w:tblW w:w="5000" w:type="pct"/></w:tblPr><w:tblGrid><w:gridCol w:w="9354"/></w:tblGrid>'),
  })
  local row = '<w:tr><w:trPr><w:trHeight w:val="%d"/></w:trPr><w:tc><w:tcPr><w:vAlign w:val="%s"/></w:tcPr>'
  for index, part in ipairs(parts) do
    -- The last part is a line or two, and leaves its share to the others, which may grow.
    local height = index == #parts and 1200 or (COVER_HEIGHT - 1600) // (#parts - 1)
    blocks:insert(block(row:format(height, index == 1 and "top" or index == #parts and "bottom" or "center")))
    blocks:extend(#part > 0 and part or { block("<w:p/>") })
    blocks:insert(block("</w:tc></w:tr>"))
  end
  return blocks .. { block("</w:tbl>"), styled(styles.pagebreak, { pandoc.Para({ inline("<w:r/>") }) }) }
end

local function environment(div)
  local class = div.classes[1]
  if class == "cover" then return cover(div) end
  if class == "pagebreak" then div.content = { pandoc.Para({ inline("<w:r/>") }) } end
  if class == "formula" then div.content = rows_of(div) end
  return styles[class] and styled(styles[class], div.content)
end

-- Only Word knows on which page a task begins, so each line of the contents ends with a field.
local function with_contents(document)
  local lines = pandoc.Blocks({})
  local page = '<w:r><w:tab/></w:r><w:fldSimple w:instr=" PAGEREF %s \\h "><w:r><w:t>–</w:t></w:r></w:fldSimple>'
  document = document:walk({
    Header = function(header)
      header.identifier = header.level == 1 and "part" .. #lines + 1 or ""
      if header.level > 1 then return header end
      local link = pandoc.Link(header.content, "#" .. header.identifier)
      lines:insert(pandoc.Para({ link, inline(page:format(header.identifier)) }))
      return header
    end,
  })
  return document:walk({
    Div = function(div)
      if div.classes[1] ~= "contents" then return nil end
      return { styled("TOC Heading", div.content), styled("Contents Line", lines) }
    end,
  })
end

local function unbroken(span)
  local before, after = pandoc.utils.stringify(span):match("^(%d+)%-(%d+)$")
  if span.classes[1] ~= "unbroken" then return nil end
  return { pandoc.Str(before), inline("<w:r><w:noBreakHyphen/></w:r>"), pandoc.Str(after) }
end

local function picture(image)
  image.src = image.src:gsub("%.pdf$", ".png")
  return image
end

return {
  { Math = formula, Image = picture, Span = unbroken },
  { Inlines = with_stops_inside, Div = environment },
  { Pandoc = with_contents },
}
