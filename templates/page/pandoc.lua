-- Prepares the LaTeX body for every target. The target's own filter runs next, and sets the classes given here.

local function is_display(inline) return inline.t == "Math" and inline.mathtype == "DisplayMath" end

local function marked(class, inlines) return pandoc.Div({ pandoc.Para(inlines) }, { class = class }) end

local function begins_in_lower_case(inline)
  local letter = inline.t == "Str" and pandoc.text.sub(inline.text, 1, 1)
  return letter and pandoc.text.upper(letter) ~= letter
end

-- A list of values cannot be hyphenated, so it is "ragged": justified, it would be all gaps.
local function lists_values(words)
  local function count(sort) return #words:filter(function(word) return word.t == sort end) end
  return count("Strong") > 0 and count("Math") > 2
end

-- Each displayed formula is a block of its own. The sentence that "leads" up to it stays on its page,
-- and one that "continues" after it is not indented.
function Para(para)
  local blocks, words = pandoc.Blocks({}), pandoc.Inlines({})
  local function flush(leads)
    while #words > 0 and (words[1].t == "SoftBreak" or words[1].t == "Space") do words:remove(1) end
    if #words == 0 then return end
    if #blocks > 0 and begins_in_lower_case(words[1]) then
      blocks:insert(marked(leads and "continues leads" or "continues", words))
    elseif lists_values(words) then
      blocks:insert(marked("ragged", words))
    else
      blocks:insert(leads and marked("leads", words) or pandoc.Para(words))
    end
    words = pandoc.Inlines({})
  end
  for _, inline in ipairs(para.content) do
    if is_display(inline) then
      flush(true)
      blocks:insert(marked("formula", { inline }))
    else
      words:insert(inline)
    end
  end
  local last = words[#words]
  flush(last and last.t == "Str" and last.text:match(":$"))
  return blocks
end

-- These have a layout of their own, whatever their lines end with.
local laid_out = pandoc.List({ "center", "flushright", "headline", "signatures" })

function Div(div)
  if not laid_out:includes(div.classes[1]) then return nil end
  return div:walk({ Div = function(inner) return inner.classes[1] == "leads" and inner.content or nil end })
end

-- Pandoc finds a header of one line only; without one, the first two lines are the symbols and their units.
function Table(table)
  local rows = table.bodies[1].body
  if #table.head.rows == 0 and #rows > 2 then table.head.rows = { rows:remove(1), rows:remove(1) } end
  return table
end

-- A standard's number does not break at its hyphen.
function Str(word)
  local before, number, after = word.text:match("^(.-\u{A0})(%d%d%d+%-%d+)(.*)$")
  if not number then return nil end
  return { pandoc.Str(before), pandoc.Span(number, { class = "unbroken" }), pandoc.Str(after) }
end
