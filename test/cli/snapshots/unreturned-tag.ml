let sign n : [ `Minus | `Zero | `Plus ] = if n < 0 then `Minus else `Plus
