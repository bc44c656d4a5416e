-- The body for a screen of any width. html.css sets the classes.

local formulas = dofile("formulas.lua")

local function formula(math)
  math.text = formulas.with_whole_numbers(math.text):gsub("%^{\\circ}", "\\text{°}")
  math.text = math.text:gsub("\\Big[lr]([()|])", "\\text{%1}"):gsub("\\quad %-", "\\quad {-}")
  return math
end

-- A browser would break the line between a formula and the comma after it, or the no-break space before it.
local function joined(inlines)
  local kept = pandoc.Inlines({})
  for _, inline in ipairs(inlines) do
    local last = kept[#kept]
    local touches = last and (inline.t == "Str" and last.t ~= "Str" or inline.t == "Math" and last.t == "Str")
    if touches and last.t == "Span" and last.classes[1] == "joined" then
      last.content:insert(inline)
    elseif touches and (last.t == "Math" or inline.t == "Math") then
      kept[#kept] = pandoc.Span({ last, inline }, { class = "joined" })
    else
      kept:insert(inline)
    end
  end
  return kept
end

-- The rows are as short as a phone needs. On a wider page they run on, and the sign that ends a row is hidden.
local function row_of(tex)
  local start, sign = tex:match("^(.*) (%S+){}$")
  local row = pandoc.Inlines({ pandoc.Math("DisplayMath", start or tex) })
  if sign then row:insert(pandoc.Span({ pandoc.Math("DisplayMath", "{}" .. sign) }, { class = "repeated" })) end
  return pandoc.Span(row, { class = "row" })
end

local function with_rows(blocks)
  local kept = pandoc.Blocks({})
  for _, block in ipairs(blocks) do
    local math = block.t == "Div" and block.classes[1] == "formula" and block.content[1].content[1]
    if math and math.t == "Math" then
      local rows = formulas.rows(math.text)
      if not rows[1]:match("^{}") then kept:insert(pandoc.Div({ pandoc.Plain({}) }, { class = "formula" })) end
      kept[#kept].content[1].content:extend(rows:map(row_of))
    else
      kept:insert(block.t == "Table" and pandoc.Div({ block }, { class = "table" }) or block)
    end
  end
  return kept
end

local function picture(image)
  image.src = image.src:gsub("%.pdf$", ".svg")
  return image
end

local function described(figure)
  local caption = pandoc.utils.stringify(figure.caption.long)
  return figure:walk({ Image = function(image) return pandoc.Image(caption, image.src, "", image.attr) end })
end

local function with_contents(document)
  local lines = pandoc.List({})
  document = document:walk({
    Header = function(header)
      if header.level > 1 then return nil end
      header.identifier = "part" .. #lines + 1
      lines:insert({ pandoc.Plain({ pandoc.Link(header.content, "#" .. header.identifier) }) })
      return header
    end,
  })
  return document:walk({
    Div = function(div)
      if div.classes[1] == "contents" then div.content:insert(pandoc.BulletList(lines)) end
      return div
    end,
  })
end

return {
  { Math = formula, Image = picture },
  { Inlines = joined, Blocks = with_rows, Figure = described },
  { Pandoc = with_contents },
}
