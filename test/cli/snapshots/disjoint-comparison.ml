let sign n = if n < 0 then `Minus else `Plus
let is_zero n = sign n = `Zero
