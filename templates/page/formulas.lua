-- Formulas for Word and HTML, which set each row of a broken formula by itself.

local formulas = {}

-- 1{,}5 would come out as a list of two numbers, with a gap.
function formulas.with_whole_numbers(tex) return (tex:gsub("(%d+){,}(%d+)", "\\text{%1,%2}")) end

function formulas.rows(tex)
  local rows = pandoc.List({})
  tex = tex:gsub("\\begin{gathered}", ""):gsub("\\end{gathered}", "")
  for row in (tex .. "\\\\"):gmatch("%s*(.-)%s*\\\\") do rows:insert(row) end
  return rows
end

return formulas
