-- Formulas for Word and HTML, which set each row of a broken formula by itself.

local formulas = {}

-- 1{,}5 would come out as a list of two numbers, with a gap.
function formulas.with_whole_numbers(tex) return (tex:gsub("(%d+){,}(%d+)", "\\text{%1,%2}")) end

function formulas.rows(tex)
  local rows, gathered = pandoc.List({}), tex:match("^%s*\\begin{gathered}(.*)\\end{gathered}%s*$")
  if not gathered then return pandoc.List({ tex:match("^%s*(.-)%s*$") }) end
  for row in (gathered .. "\\\\"):gmatch("%s*(.-)%s*\\\\") do rows:insert(row) end
  return rows
end

return formulas
