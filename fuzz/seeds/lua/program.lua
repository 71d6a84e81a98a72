--[==[ a long
comment ]==]
local a <const>, t = 0x1p4, { 1, [2] = "two\n\u{41}", three = [[3]]; ... }
function t.f:g(x, ...) return -x ^ 2 .. 'y', not x and #t // 3 end
for i = 1, 10, 2 do if i < 3 then break elseif i ~= 4 then goto done else t[i] = nil end end
for k, v in pairs(t) do print(k) t:g "s" { v } end
while a do repeat local function h() end until (a >> 1) | ~2 end ::done:: -- the end
